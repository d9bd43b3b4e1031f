import { Button, Pill } from "@mantine/core";
import { day } from "../cycle/days";
import { typed } from "../look/numbers";
import type { RiskColumn } from "./columns/column";
import { EMPTY_VALUE } from "./listing";
import { type Choices, type Filter, filterChoices, groupChoices, NO_CELL, sortChoices, type View } from "./view";

interface Props {
  view: View;
  all: readonly RiskColumn[];
  cellTitle: string | null;
  choose: (choices: Choices) => void;
  /** Sorts and filters the rows that were changed since the view was chosen, if there are any. */
  release?: () => void;
}

function filterText({ filter: kind }: RiskColumn, { is, has, min, max }: Filter): string {
  const end = (text: string) => (kind === "number" ? typed(Number(text)) : Date.parse(text) ? day(text) : text);
  const values = is?.map((value) => value || EMPTY_VALUE).join(", ");
  return [values, has && `contains “${has}”`, min && `from ${end(min)}`, max && `up to ${end(max)}`]
    .filter(Boolean)
    .join(" ");
}

/** Says what filters, sorts and groups the rows, each with a button that takes it away. */
export function ViewTerms({ view, all, cellTitle, choose, release }: Props) {
  const term = (key: string | null, textOf: (column: RiskColumn) => string, without: Choices) =>
    all.filter((column) => column.key === key).map((column) => ({ text: textOf(column), without }));
  const terms = [
    ...(cellTitle ? [{ text: `Matrix cell: ${cellTitle}`, without: NO_CELL }] : []),
    ...[...view.filters].flatMap(([key, filter]) =>
      term(key, (column) => `${column.title}: ${filterText(column, filter)}`, filterChoices(key, {})),
    ),
    ...term(view.group, ({ title }) => `Grouped by ${title}`, groupChoices(null)),
    ...view.sort.flatMap(({ key, descending }, at) =>
      term(
        key,
        ({ title }) => `${at > 0 ? "Then" : "Sorted"} by ${title} ${descending ? "↓" : "↑"}`,
        sortChoices(view.sort.toSpliced(at, 1)),
      ),
    ),
  ];
  return (
    <>
      {terms.map(({ text, without }) => (
        <Pill
          key={text}
          bg="slate.1"
          maw="24rem"
          title={text}
          withRemoveButton
          onRemove={() => choose(without)}
          removeButtonProps={{ "aria-label": `Remove “${text}”`, "aria-hidden": false, tabIndex: 0 }}
        >
          {text}
        </Pill>
      ))}
      {release && (
        <Button
          variant="subtle"
          size="compact-xs"
          title="Rows that you changed have kept their places."
          onClick={release}
        >
          Apply again
        </Button>
      )}
    </>
  );
}
