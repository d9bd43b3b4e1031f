import { Modal, Select, TextInput } from "@mantine/core";
import { shown } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { Namer } from "../trees/names";
import { type Element, type Entry, elementChoices, within } from "./breakdown";

interface Props {
  /** The element to change, or where a new one goes. */
  start: Element | { parent: string | null };
  entries: Entry[];
  onClose: () => void;
}

export function ElementDialog({ start, entries, onClose }: Props) {
  const { save } = useWrites();
  const element = "id" in start ? start : undefined;
  const draft = useDraft({ label: element ? shown(element) : "", parent: start.parent }, async (changes, seen) => {
    const { label, parent } = { ...seen, ...changes };
    const namer = new Namer(entries.map((entry) => entry.element));
    await save(
      element ? update("elements", element, changes) : creation("elements", { ...namer.named(label.trim()), parent }),
    );
    onClose();
  });
  const itself = element ? within(entries, element.name) : new Set();
  return (
    <Modal opened onClose={onClose} title={element ? "Rename or move an element" : "New element"}>
      <Form draft={draft} action={element ? "Save" : "Add the element"}>
        <TextInput
          label="Name"
          required
          withAsterisk={false}
          pattern=".*\S.*"
          data-autofocus
          {...draft.text("label")}
        />
        <Select
          label="Part of"
          placeholder="The whole system"
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Put it at the top" }}
          data={elementChoices(entries).filter(({ value }) => !itself.has(value))}
          value={draft.values.parent}
          error={draft.refused("parent")}
          onChange={(parent) => draft.set({ parent })}
        />
      </Form>
    </Modal>
  );
}
