import { Divider, Select, SimpleGrid, Text, Textarea, TextInput, Title } from "@mantine/core";
import { choices, type Rows, shown } from "../api/rows";
import { useDraft, useRowDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { metres } from "../look/numbers";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { split } from "./stretches";

interface Props {
  section: Rows["sections"];
  onClose: () => void;
}

export function SectionDrawer({ section, onClose }: Props) {
  const [{ canEdit }, { tubes }] = [useProject(), useWorkingCopy()];
  const draft = useRowDraft("sections", section, onClose);
  return (
    <FormDrawer
      title={`Section “${shown(section)}”`}
      draft={draft}
      onClose={onClose}
      after={canEdit && <Split section={section} onClose={onClose} />}
    >
      <TextInput label="Name" description="Results and exports use it" {...draft.text("name")} />
      <TextInput label="Label" description="Shown in place of the name, if given" {...draft.text("label")} />
      <Select
        label="Tube"
        data={choices(tubes)}
        value={draft.values.tube}
        onChange={(tube) => tube && draft.set({ tube })}
      />
      <Textarea label="Notes" autosize minRows={3} {...draft.text("notes")} />
    </FormDrawer>
  );
}

function Split({ section, onClose }: Props) {
  const [copy, { save }] = [useWorkingCopy(), useWrites()];
  const draft = useDraft({ chainage: "", name: "" }, async ({ chainage = "", name = "" }) => {
    await save(...split(copy, section, chainage, name));
    onClose();
  });
  return (
    <>
      <Divider my="md" />
      <Title order={3}>Split in two</Title>
      <Text size="xs" c="dimmed" mb="xs">
        It runs from {metres(section.start)} m to {metres(section.end)} m. Both parts keep its values and its risks.
      </Text>
      <Form draft={draft} action="Split">
        <SimpleGrid cols={2} spacing="xs">
          <TextInput label="At chainage, m" {...draft.text("chainage")} />
          <TextInput label="Name of the far part" {...draft.text("name")} />
        </SimpleGrid>
      </Form>
    </>
  );
}
