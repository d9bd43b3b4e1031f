import { Button, CloseButton, Group, Input, Stack } from "@mantine/core";
import type { ReactNode } from "react";

interface Props<Entry> {
  label?: string;
  description?: string;
  noun: string;
  entries: readonly Entry[];
  /** What the button adds. */
  next: Entry;
  onChange: (entries: Entry[]) => void;
  children: (entry: Entry, set: (changes: Partial<Entry>) => void, place: number) => ReactNode;
}

/** A list within a form, with a row of fields for each entry. */
export function Entries<Entry>({ label, description, noun, entries, next, onChange, children }: Props<Entry>) {
  return (
    <Input.Wrapper label={label} labelElement="div" description={description}>
      <Stack gap={6} mt={4}>
        {entries.map((entry, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: an entry's fields all change as they are typed
          <Group key={place} role="group" aria-label={`${noun} ${place + 1}`} gap={6} wrap="nowrap" align="flex-end">
            {children(entry, (changes) => onChange(entries.with(place, { ...entry, ...changes })), place)}
            <CloseButton
              aria-label={`Remove ${noun} ${place + 1}`}
              onClick={() => onChange(entries.toSpliced(place, 1))}
            />
          </Group>
        ))}
        <Group>
          <Button variant="default" onClick={() => onChange([...entries, next])}>
            Add {/^[aeiou]/.test(noun) ? "an" : "a"} {noun}
          </Button>
        </Group>
      </Stack>
    </Input.Wrapper>
  );
}
