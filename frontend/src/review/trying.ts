/** A what-if lives in this browser tab alone. The server computes it, and keeps nothing. */
import { useSessionStorage } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useAccount } from "../accounts/session";
import { answer, api, type Schemas } from "../api/client";
import type { Terms } from "../results/loss/terms";
import { type Baseline, IN_BASELINE } from "./queries";

export type Input = Schemas["TracedInput"];

interface WhatIf {
  /** By `keyOf` their input. */
  values: Record<string, { input: Input; text: string }>;
  measures: Record<string, boolean>;
  insurance: Terms | null;
}

export interface Trying extends WhatIf {
  count: number;
  set: (changes: Partial<WhatIf>) => void;
  /** An empty text takes the value back. */
  tryValue: (input: Input, text: string) => void;
  reset: () => void;
  figures: Schemas["StandingFigures"] | undefined;
  busy: boolean;
  refusal: Error | null;
}

const NOTHING: WhatIf = { values: {}, measures: {}, insurance: null };

export function keyOf({ collection, name, section, field }: Input): string {
  return JSON.stringify([collection, name, section, field]);
}

export function useTrying(project: number, { id, fingerprint }: Baseline): Trying {
  const key = `what-if ${useAccount().id} ${fingerprint}`;
  const [whatIf, keep] = useSessionStorage({ key, defaultValue: NOTHING, getInitialValueInEffect: false });
  const values = Object.values(whatIf.values).map(({ input: { collection, name, section, field }, text }) => ({
    collection,
    name,
    section,
    field,
    value: text,
  }));
  const count = values.length + Object.keys(whatIf.measures).length + Number(whatIf.insurance !== null);
  const body = { ...whatIf, values };
  const { data, error, isFetching } = useQuery({
    queryKey: ["what-if", fingerprint, body],
    queryFn: () => answer(api.POST(`${IN_BASELINE}what-if/`, { params: { path: { project, id } }, body })),
    enabled: count > 0,
    staleTime: Number.POSITIVE_INFINITY,
    placeholderData: keepPreviousData,
  });
  function tryValue(input: Input, text: string) {
    keep((now) => {
      const { [keyOf(input)]: _, ...others } = now.values;
      return { ...now, values: text ? { ...others, [keyOf(input)]: { input, text } } : others };
    });
  }
  return {
    ...whatIf,
    count,
    set: (changes) => keep((now) => ({ ...now, ...changes })),
    tryValue,
    reset: () => keep(NOTHING),
    figures: count > 0 && !error ? (data as Schemas["StandingFigures"] | undefined) : undefined,
    busy: isFetching,
    refusal: error,
  };
}
