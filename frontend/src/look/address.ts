import { useCallback, useEffect } from "react";
import { useLocation, useNavigationType, useSearchParams } from "react-router";

const CHOSEN = "chosen";
const SETTLE_MILLISECONDS = 400;

/** The choices that live in the address, so that every view has a link. Null takes one out. */
export function useChoices(): [URLSearchParams, (choices: Record<string, string | null>) => void] {
  const [query, setQuery] = useSearchParams();
  const choose = useCallback(
    (choices: Record<string, string | null>) => {
      const next = new URLSearchParams(window.location.search);
      for (const [name, value] of Object.entries(choices)) {
        if (value === null) next.delete(name);
        else next.set(name, value);
      }
      setQuery(next, { replace: true, state: CHOSEN });
    },
    [setQuery],
  );
  return [query, choose];
}

export function useChoice(name: string): [string | null, (value: string | null) => void] {
  const [query, choose] = useChoices();
  return [query.get(name), useCallback((value: string | null) => choose({ [name]: value }), [name, choose])];
}

/** Whether a link or the Back button led to this address, as against a choice made on the page. */
export function useCameByLink(): boolean {
  const [{ state }, navigation] = [useLocation(), useNavigationType()];
  return state !== CHOSEN || navigation === "POP";
}

/**
 * Writes choices that change at the speed of the keys into the address, once they have settled. It goes past the
 * router, which would draw the page again, and would drop a link that the user has just followed.
 */
export function useMirror(choices: Record<string, string | false>): void {
  const [{ pathname }, written] = [useLocation(), JSON.stringify(choices)];
  useEffect(() => {
    const timer = window.setTimeout(() => {
      const address = new URL(window.location.href);
      if (address.pathname !== pathname) return; // Another page is on its way.
      for (const [name, value] of Object.entries<string | false>(JSON.parse(written))) {
        if (value) address.searchParams.set(name, value);
        else address.searchParams.delete(name);
      }
      window.history.replaceState(window.history.state, "", address);
    }, SETTLE_MILLISECONDS);
    return () => window.clearTimeout(timer);
  }, [pathname, written]);
}

/** The address of a page of a project. */
export function pageOf(project: number, page: string, choices: Record<string, string> = {}): string {
  const query = new URLSearchParams(choices).toString();
  return `/projects/${project}/${page}${query && `?${query}`}`;
}
