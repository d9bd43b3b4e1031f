import { Checkbox, Group, Select, SimpleGrid, Tabs, Textarea, TextInput } from "@mantine/core";
import { shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { useRowDraft } from "../editing/draft";
import { SourceFields } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { RowHistory } from "../history/RowHistory";
import { figure, typed } from "../look/numbers";
import { Comments } from "../together/Comments";
import { type Entry, elementChoices } from "./breakdown";
import { Contradictions } from "./Contradictions";
import type { Figures } from "./figures";
import { LineLinks } from "./LineLinks";
import { type Line, TEXTS, type TextField } from "./lines";
import { RankSelect } from "./RankSelect";
import { RANK_FIELDS } from "./ranks";

interface Props {
  line: Line;
  entries: Entry[];
  figures: Figures;
  onClose: () => void;
}

/** One line with room for its words, and its links, comments and history. */
export function LineDrawer({ line, entries, figures, onClose }: Props) {
  const draft = useRowDraft("failure_modes", line);
  const { values, set } = draft;
  const own = values.failure_rate === line.failure_rate ? figures.byLine.get(line.name) : undefined;
  const text = (field: TextField, label: string = TEXTS[field]) => (
    <Textarea label={label} autosize maxRows={8} {...draft.text(field)} />
  );
  const after = (
    <Tabs defaultValue="links" keepMounted={false} mt="xs">
      <Tabs.List mb="sm">
        <Tabs.Tab value="links">Links</Tabs.Tab>
        <Tabs.Tab value="discussion">Discussion</Tabs.Tab>
        <Tabs.Tab value="history">History</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="links">
        <LineLinks line={line} unsaved={draft.changed} />
      </Tabs.Panel>
      <Tabs.Panel value="discussion">
        <Comments collection="failure_modes" row={line.id} />
      </Tabs.Panel>
      <Tabs.Panel value="history">
        <RowHistory collection="failure_modes" row={line} />
      </Tabs.Panel>
    </Tabs>
  );
  return (
    <FormDrawer
      title={`Line ${line.name}`}
      draft={draft}
      onClose={onClose}
      aside={<DeleteRow collection="failure_modes" row={line} name={shown(line)} />}
      after={after}
    >
      <Contradictions found={figures.contradictions.get(line.name) ?? []} />
      <Group gap="xs" wrap="nowrap">
        <TextInput label="Reference" w={100} {...draft.text("name")} />
        <TextInput label={TEXTS.label} flex={1} data-autofocus {...draft.text("label")} />
      </Group>
      <SimpleGrid cols={2} spacing="xs">
        <Select
          label="Element"
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Clear the element" }}
          data={elementChoices(entries)}
          value={values.element}
          onChange={(element) => set({ element })}
        />
        <TextInput label={TEXTS.operational_mode} {...draft.text("operational_mode")} />
        {text("function")}
        {text("cause")}
        {text("local_effect", "Effect on the subsystem")}
        {text("system_effect", "Effect on the system function")}
        {text("detected_by")}
        <TextInput
          label="Failure rate, per hour"
          description={own?.rate_rank && `${figure(own.per_year ?? 0)} a year, which is occurrence ${own.rate_rank}`}
          inputWrapperOrder={["label", "input", "description"]}
          value={values.failure_rate === null ? "" : typed(values.failure_rate)}
          error={draft.refused("failure_rate")}
          // It goes as it was typed, and the server reads it.
          onChange={({ target }) => set({ failure_rate: (target.value || null) as number | null })}
        />
      </SimpleGrid>
      <SimpleGrid cols={3} spacing="xs">
        {RANK_FIELDS.map((field) => (
          <RankSelect
            key={field}
            field={field}
            value={values[field]}
            placeholder={field === "occurrence" && own?.rate_rank ? `${own.rate_rank}, by the rate` : undefined}
            onChange={(rank) => set({ [field]: rank })}
          />
        ))}
      </SimpleGrid>
      <Checkbox
        size="xs"
        label="Redundant: its effect on the system needs another failure too"
        checked={values.redundant}
        onChange={({ target }) => set({ redundant: target.checked })}
      />
      <SimpleGrid cols={2} spacing="xs">
        {text("measures")}
        {text("notes")}
      </SimpleGrid>
      <SourceFields values={values} set={set} />
    </FormDrawer>
  );
}
