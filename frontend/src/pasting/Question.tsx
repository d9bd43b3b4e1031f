import { Alert, Button, Group } from "@mantine/core";
import { IconHelpCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props<Value> {
  message: string;
  choices: readonly { value: Value; label: string }[];
  onAnswer: (value: Value) => void;
  /** The import can go on without an answer. */
  optional?: boolean;
  /** A field, where the answer is not one of a few. */
  children?: ReactNode;
}

/** Something that a table leaves open. */
export function Question<Value>({ message, choices, onAnswer, optional, children }: Props<Value>) {
  return (
    <Alert color={optional ? "gray" : "orange"} icon={<IconHelpCircle size={18} />} p="xs" flex="none">
      <Group gap="xs">
        {message}
        {children}
        {choices.map(({ value, label }) => (
          <Button key={label} variant="default" size="compact-xs" onClick={() => onAnswer(value)}>
            {label}
          </Button>
        ))}
      </Group>
    </Alert>
  );
}
