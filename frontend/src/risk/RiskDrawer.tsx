import { Autocomplete, Group, MultiSelect, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { choices, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { useRowDraft } from "../editing/draft";
import { SourceFields } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { BLANK_RISK, nextReference, type Risk } from "../register/risks";
import { useWorkingCopy } from "../sync/context";
import { ConsequenceFields, LikelihoodFields } from "./Assessment";

interface Props {
  risk?: Risk;
  /** What a new risk begins with. */
  start?: Partial<Risk>;
  onClose: () => void;
}

/** Edits a risk, or adds one if none is given. */
export function RiskDrawer({ risk, start, onClose }: Props) {
  const { risks, sections } = useWorkingCopy();
  const draft = useRowDraft("risks", risk ?? { ...BLANK_RISK, ...start, name: nextReference(risks) }, onClose);
  const { values, set } = draft;
  return (
    <FormDrawer
      title={risk ? `Risk ${risk.name}` : "New risk"}
      draft={draft}
      onClose={onClose}
      action={risk ? undefined : "Add the risk"}
      aside={risk && <DeleteRow collection="risks" row={risk} name={shown(risk)} />}
    >
      <Group gap="xs" wrap="nowrap">
        <TextInput label="Reference" w={100} {...draft.text("name")} />
        <TextInput label="Title" flex={1} data-autofocus {...draft.text("label")} />
      </Group>
      <LikelihoodFields draft={draft} />
      <ConsequenceFields draft={draft} />
      <SimpleGrid cols={2} spacing="xs">
        <Textarea label="Cause" autosize minRows={2} {...draft.text("cause")} />
        <Textarea label="Effect" autosize minRows={2} {...draft.text("effect")} />
        <Autocomplete
          label="Category"
          data={[...new Set(risks.map(({ category }) => category).filter(Boolean))].sort()}
          limit={20}
          value={values.category}
          error={draft.refused("category")}
          onChange={(category) => set({ category })}
        />
        <MultiSelect
          label="Sections"
          placeholder={values.sections.length === 0 ? "All sections" : undefined}
          searchable
          limit={200}
          nothingFoundMessage="No such section"
          data={choices(sections)}
          value={values.sections}
          error={draft.refused("sections")}
          onChange={(chosen) => set({ sections: chosen })}
        />
      </SimpleGrid>
      <SourceFields values={values} set={set} />
    </FormDrawer>
  );
}
