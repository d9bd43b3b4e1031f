import { TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { useEffect, useRef } from "react";
import { useChoice } from "./address";

/** Whether any of a row's texts holds what the page's search field asks for. */
export function useSearch(): (...texts: string[]) => boolean {
  const wanted = useChoice("search")[0]?.toLowerCase();
  return (...texts) => !wanted || texts.some((text) => text.toLowerCase().includes(wanted));
}

/** Writes `search` into the address once the typing pauses. */
export function SearchField({ label, pause = 200 }: { label: string; pause?: number }) {
  const [search, choose] = useChoice("search");
  const settle = useDebouncedCallback((text: string) => choose(text.trim() || null), pause);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    // A link or a button may change the search, but the address lags behind someone who is typing.
    if (field.current && field.current !== document.activeElement) field.current.value = search ?? "";
  }, [search]);
  return (
    <TextInput
      ref={field}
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
