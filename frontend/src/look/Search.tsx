import { TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { useChoice } from "./address";

/** Whether any of a row's texts holds what the page's search field asks for. */
export function useSearch(): (...texts: string[]) => boolean {
  const wanted = useChoice("search")[0]?.toLowerCase();
  return (...texts) => !wanted || texts.some((text) => text.toLowerCase().includes(wanted));
}

/** Writes `search` into the address once the typing pauses. */
export function SearchField({ label }: { label: string }) {
  const [search, choose] = useChoice("search");
  const settle = useDebouncedCallback((text: string) => choose(text.trim() || null), 200);
  return (
    <TextInput
      type="search"
      size="xs"
      aria-label={label}
      placeholder="Search"
      leftSection={<IconSearch size={14} />}
      defaultValue={search ?? ""}
      onChange={(event) => settle(event.target.value)}
    />
  );
}
