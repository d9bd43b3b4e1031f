import { Paper, Stack, Text, Textarea, type TextareaProps } from "@mantine/core";
import type { ReactNode } from "react";
import type { Collection, Quantity, Rows } from "../api/rows";
import { span } from "../look/numbers";
import { useProblems } from "../projects/project";
import { quantityText } from "./laws";

type Suggestion = Rows["parameters"]["suggestion"];

interface Props {
  suggestion: Suggestion;
  value: Quantity | null;
  /** The collection and the key by which a warning names the value. */
  item: [Collection, string];
  reason: string;
  /** The field for the reason. It is shown while one is needed, or given. */
  children: ReactNode;
}

/** A plain number is judged as it is typed. Of any other value only the server knows the mean. */
export function isOutside(suggestion: Suggestion, value: Quantity | null): boolean | undefined {
  const number = typeof value === "object" || value === "" ? Number.NaN : Number(value);
  if (!suggestion || Number.isNaN(number)) return undefined;
  return number < (suggestion.low ?? number) || number > (suggestion.high ?? number);
}

/** What a library suggests for an input, and the call for a reason if the value has left that range. */
export function SuggestedRange({ suggestion, value, item: [collection, key], reason, children }: Props) {
  const warned = useProblems().some(
    (each) => each.field === "range_reason" && each.collection === collection && each.item === key,
  );
  if (!suggestion) return null;
  const outside = isOutside(suggestion, value) ?? warned;
  const said = [
    suggestion.value !== null && quantityText(suggestion.value),
    (suggestion.low ?? suggestion.high) !== null && `range ${span(suggestion)}`,
  ].filter(Boolean);
  if (said.length === 0 && !reason) return null;
  return (
    <Paper role="group" aria-label="Suggested value" p="xs" bg={outside ? "orange.0" : "gray.0"}>
      <Stack gap={4} style={{ overflowWrap: "anywhere" }}>
        <Text size="xs">
          {outside && <b>Outside the suggested range. </b>}
          Suggested: {said.join(", ")}.
        </Text>
        <Text size="xs" c="dimmed" lineClamp={3} title={suggestion.source}>
          {[suggestion.origin, suggestion.source].filter(Boolean).join(" · ")}
        </Text>
        {(outside || reason) && children}
      </Stack>
    </Paper>
  );
}

export function ReasonField(field: TextareaProps) {
  return (
    <Textarea
      label="Reason for leaving the range"
      placeholder="Why this tunnel differs. Whoever reviews the result sees it."
      size="xs"
      autosize
      {...field}
    />
  );
}
