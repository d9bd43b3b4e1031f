import { useCallback, useEffect, useMemo, useRef } from "react";
import { useAccount } from "../accounts/session";
import { useChoices } from "../look/address";
import { useProjectId } from "../projects/project";
import { type Choices, readView } from "./view";

const LAYOUT = ["columns", "widths"];

/** Gives the same object for as long as it holds the same, so that one choice does not redo the work of another. */
function useSteady<Value>(value: Value, spelling = JSON.stringify(value)): Value {
  const last = useRef({ value, spelling });
  if (last.current.spelling !== spelling) last.current = { value, spelling };
  return last.current.value;
}

/** The view in the address. The user's last columns come back where an address names none. */
export function useView() {
  const [query, chooseNow] = useChoices();
  const storageKey = `riskapp.register.${useAccount().id}.${useProjectId()}`;
  const latest = useRef(chooseNow);
  latest.current = chooseNow;
  const choose = useCallback(
    (choices: Choices) => {
      for (const name of LAYOUT) {
        const value = choices[name];
        if (value) localStorage.setItem(`${storageKey}.${name}`, value);
        else if (value === null) localStorage.removeItem(`${storageKey}.${name}`);
      }
      latest.current(choices);
    },
    [storageKey],
  );
  const isBare = !LAYOUT.some((name) => query.has(name));
  useEffect(() => {
    const kept = LAYOUT.map((name) => [name, localStorage.getItem(`${storageKey}.${name}`)]);
    if (isBare && kept.some(([, value]) => value)) latest.current(Object.fromEntries(kept));
  }, [isBare, storageKey]);

  const read = readView(query);
  const { search, group } = read;
  const filters = useSteady(read.filters, JSON.stringify([...read.filters]));
  const [sort, collapsed] = [useSteady(read.sort), useSteady(read.collapsed)];
  const [columns, widths] = [useSteady(read.columns), useSteady(read.widths)];
  const view = useMemo(
    () => ({ search, filters, sort, group, collapsed, columns, widths }),
    [search, filters, sort, group, collapsed, columns, widths],
  );
  return [view, choose] as const;
}
