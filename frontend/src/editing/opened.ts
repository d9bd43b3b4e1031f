import { useState } from "react";
import { useChoice } from "../look/address";

/** The row that the address names. It stays open if someone renames it, so that a half-filled form is not lost. */
export function useOpenedRow<Row extends { id: number; name: string }>(
  choice: string,
  rows: readonly Row[],
): [Row | undefined, (name: string | null) => void] {
  const [name, open] = useChoice(choice);
  const [last, remember] = useState<Row>();
  const named = rows.find((row) => row.name === name);
  if (named && named !== last) remember(named);
  return [named ?? (last?.name === name ? rows.find(({ id }) => id === last.id) : undefined), open];
}
