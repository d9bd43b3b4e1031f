import { ActionIcon } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import { useCanEdit } from "../../projects/project";
import type { Draft } from "./draft";

export interface Editing {
  draft: Draft;
  change: (how: (draft: Draft) => Draft) => void;
}

interface FieldProps {
  label: string;
  value: string;
  invalid?: boolean;
  onChange: (text: string) => void;
}

export function Field({ label, value, invalid, onChange }: FieldProps) {
  return (
    <input
      className="cell"
      size={1}
      aria-label={label}
      aria-invalid={invalid}
      title={value}
      value={value}
      readOnly={!useCanEdit()}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function Tool({
  label,
  icon: Picture,
  ...button
}: {
  label: string;
  icon: Icon;
  disabled: boolean;
  onClick: () => void;
}) {
  return (
    <ActionIcon variant="subtle" color="gray" size="sm" aria-label={label} title={label} {...button}>
      <Picture size={15} />
    </ActionIcon>
  );
}
