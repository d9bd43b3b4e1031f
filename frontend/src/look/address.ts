import { useCallback } from "react";
import { useSearchParams } from "react-router";

/** A choice that lives in the address, so that every view has a link. */
export function useChoice(name: string): [string | null, (value: string | null) => void] {
  const [query, setQuery] = useSearchParams();
  const choose = useCallback(
    (value: string | null) => {
      const next = new URLSearchParams(window.location.search);
      if (value === null) next.delete(name);
      else next.set(name, value);
      setQuery(next, { replace: true });
    },
    [name, setQuery],
  );
  return [query.get(name), choose];
}

/** The address of a page of a project. */
export function pageOf(project: number, page: string, choices: Record<string, string> = {}): string {
  const query = new URLSearchParams(choices).toString();
  return `/projects/${project}/${page}${query && `?${query}`}`;
}
