import { Drawer } from "@mantine/core";
import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { useProject } from "../projects/project";
import { Form } from "./Form";

type Props = Omit<ComponentProps<typeof Form>, "readOnly"> & {
  title: string;
  onClose: () => void;
  /** Stands under the form. */
  after?: ReactNode;
};

/** A row's form beside its list. A stray click or key does not close it over unsaved changes. */
export function FormDrawer({ title, onClose, after, ...form }: Props) {
  const untouched = !form.draft.changed;
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus({ preventScroll: true }), [opener]);
  return (
    <Drawer
      opened
      size={560}
      title={title}
      onClose={onClose}
      closeOnClickOutside={untouched}
      closeOnEscape={untouched}
      overlayProps={{ backgroundOpacity: 0.2 }}
      styles={{ title: { overflowWrap: "anywhere" } }}
    >
      <Form readOnly={!useProject().canEdit} {...form} />
      {after}
    </Drawer>
  );
}
