import { ActionIcon } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ComponentProps } from "react";

type Props = Omit<ComponentProps<"input">, "onChange"> & { label: string; onChange: (text: string) => void };

/** A field in a table that is saved with its whole form. */
export function FormCell({ label, onChange, ...input }: Props) {
  return (
    <input
      className="cell"
      size={1}
      autoComplete="off"
      aria-label={label}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => onChange(target.value)}
      {...input}
    />
  );
}

export function RemoveLine({ label, ...button }: { label: string; disabled: boolean; onClick: () => void }) {
  return (
    <ActionIcon variant="subtle" color="gray" aria-label={label} {...button}>
      <IconX size={14} />
    </ActionIcon>
  );
}
