import { Autocomplete, Checkbox, Group, Modal, Radio, Stack } from "@mantine/core";
import { shown } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { counted } from "../look/numbers";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, deletion, update } from "../sync/edits";
import { classesOf, type GroundModel } from "./models";

type Gives = "share" | "intensity" | "probability";

/** Makes a parameter of the model's output, or gives that to a parameter which trees use already. */
export function UseDialog({ row, onClose }: { row: GroundModel; onClose: () => void }) {
  const [{ parameters, overrides }, { save }, classes] = [useWorkingCopy(), useWrites(), classesOf(row)];
  const start = {
    name: "",
    gives: (classes.length > 0 ? "share" : "intensity") as Gives,
    classes: classes.slice(-1).map(({ name }) => name),
    clears: true,
  };
  const draft = useDraft(start, async () => {
    const { name, gives, clears } = draft.values;
    const value = { kind: "ground" as const, model: row.name, gives, classes: draft.values.classes };
    const fields = { value, source: `Ground model “${shown(row)}”`, illustrative: false };
    await save(
      present
        ? update("parameters", present, fields)
        : creation("parameters", { name, unit: gives === "intensity" ? "per m" : "", ...fields }),
      ...(clears ? hiding.map((each) => deletion("overrides", each)) : []),
    );
    onClose();
  });
  const present = parameters.find(({ name }) => name === draft.values.name.trim());
  const hiding = overrides.filter(({ input }) => input === present?.name);
  return (
    <Modal opened onClose={onClose} title="Use as a parameter">
      <Form draft={draft} action={present ? "Replace its value" : "Make the parameter"}>
        <Autocomplete
          label="Parameter"
          description="A new name, or a parameter that your trees use already"
          data={present ? [] : parameters.map(({ name }) => name)}
          limit={8}
          data-autofocus
          openOnFocus={false}
          value={draft.values.name}
          error={draft.refused("name")}
          onChange={(name) => draft.set({ name })}
        />
        {classes.length > 0 ? (
          <Checkbox.Group
            label="In each section, the share of the length that is"
            description="It serves as the probability of a condition"
            value={draft.values.classes}
            onChange={(chosen) => draft.set({ classes: chosen })}
          >
            <Group mt={6}>
              {classes.map((each) => (
                <Checkbox key={each.name} value={each.name} label={shown(each)} />
              ))}
            </Group>
          </Checkbox.Group>
        ) : (
          <Radio.Group
            label="In each section"
            value={draft.values.gives}
            onChange={(gives) => draft.set({ gives: gives as Gives })}
          >
            <Stack gap={6} mt={6}>
              <Radio value="intensity" label="Crossings per metre" description="For an initiator" />
              <Radio
                value="probability"
                label="P(at least one crossing)"
                description="For a condition. It depends on how long the section is."
              />
            </Stack>
          </Radio.Group>
        )}
        {hiding.length > 0 && (
          <Checkbox
            label={`Delete its ${counted(hiding.length, "section value")}`}
            description="A section that keeps its own value takes nothing from the model."
            checked={draft.values.clears}
            onChange={({ target }) => draft.set({ clears: target.checked })}
          />
        )}
      </Form>
    </Modal>
  );
}
