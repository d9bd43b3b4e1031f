import { useMemo } from "react";
import { useWorkingCopy } from "../sync/context";

export function optionsOf(words: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(words).map(([value, label]) => ({ value, label }));
}

export function useRiskOptions(): { value: string; label: string }[] {
  const { risks } = useWorkingCopy();
  return useMemo(() => risks.map(({ name, label }) => ({ value: name, label: `${name} ${label}`.trim() })), [risks]);
}
