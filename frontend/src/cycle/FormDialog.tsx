import { Modal } from "@mantine/core";
import { type ComponentProps, type KeyboardEvent, useEffect, useState } from "react";
import { Form } from "../editing/Form";
import { useCanEdit } from "../projects/project";

type Props = Omit<ComponentProps<typeof Form>, "readOnly"> & { title: string; onClose: () => void };

/** Every open drawer listens for Esc on the window, and passes over one from within a layer that has this mark. */
const KEEPS_ESCAPE = { content: { "data-mantine-escape-popover": true } };

/** A short form that can stand over a drawer, which its Esc leaves open. */
export function FormDialog({ title, onClose, ...form }: Props) {
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus({ preventScroll: true }), [opener]);
  function onKeyDown({ key, target }: KeyboardEvent) {
    if (key === "Escape" && !(target as Element).hasAttribute("data-expanded")) onClose();
  }
  return (
    <Modal
      opened
      zIndex={250}
      title={title}
      closeOnClickOutside={!form.draft.changed}
      closeOnEscape={false}
      styles={{ title: { overflowWrap: "anywhere" } }}
      attributes={KEEPS_ESCAPE}
      onKeyDown={onKeyDown}
      onClose={onClose}
    >
      <Form readOnly={!useCanEdit()} {...form} />
    </Modal>
  );
}
