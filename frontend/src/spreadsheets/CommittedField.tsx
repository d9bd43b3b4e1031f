import { TextInput, type TextInputProps } from "@mantine/core";
import { useState } from "react";

interface Props extends Omit<TextInputProps, "value" | "onChange"> {
  value: string;
  onCommit: (text: string) => void;
}

/** Each change reads the whole file again, so the text is passed on only when it is finished. */
export function CommittedField({ value, onCommit, ...more }: Props) {
  const [typed, setTyped] = useState<string | null>(null);
  function commit() {
    if (typed !== null && typed.trim() !== value) onCommit(typed.trim());
    setTyped(null);
  }
  return (
    <TextInput
      size="xs"
      {...more}
      value={typed ?? value}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === "Enter" && commit()}
    />
  );
}
