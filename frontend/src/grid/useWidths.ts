import { useCallback, useMemo, useState } from "react";
import { NARROWEST, WIDEST } from "./layout";

export type Widths = Record<string, number>;

/** The widths that the user has given to columns. If the page keeps them, only a drag under way is kept here. */
export function useWidths(kept?: Widths, keep?: (key: string, width: number) => void) {
  const [own, setOwn] = useState<{ over?: Widths; widths: Widths }>({ widths: {} });
  const resize = useCallback(
    (key: string, wanted: number, done: boolean) => {
      const width = Math.round(Math.max(NARROWEST, Math.min(wanted, WIDEST)));
      setOwn(({ over, widths }) => ({ over: kept, widths: { ...(over === kept && widths), [key]: width } }));
      if (done) keep?.(key, width);
    },
    [kept, keep],
  );
  return [useMemo(() => ({ ...kept, ...(own.over === kept && own.widths) }), [kept, own]), resize] as const;
}
