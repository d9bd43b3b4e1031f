import { useDraft } from "../../editing/draft";
import { typed } from "../../look/numbers";
import { useWrites } from "../../sync/context";
import { update } from "../../sync/edits";
import { type Model, useModel } from "../face";

type Parts = Pick<Model, "groups" | "factors" | "planned" | "comparisons">;

/** What a comparison of that is among: the groups, a group's factors, or a factor's influences. */
export function membersOf({ groups, factors }: Pick<Model, "groups" | "factors">, of: string | null): string[] {
  if (of === null) return groups.map(({ name }) => name).filter((name) => factors.some(({ group }) => group === name));
  return factors.flatMap(({ name, group, influenced_by }) =>
    group === of ? [name] : name === of ? influenced_by : [],
  );
}

/** Without the influences, plans and judgements that speak of what has gone or moved. */
export function pruned(model: Parts): Parts {
  const known = new Set(model.factors.map(({ name }) => name));
  const factors = model.factors.map((each) => ({
    ...each,
    influenced_by: each.influenced_by.filter((name) => known.has(name)),
  }));
  const comparisons = model.comparisons.flatMap((each) => {
    const among = membersOf({ ...model, factors }, each.of);
    const judgements = each.judgements.filter(({ first, second }) => among.includes(first) && among.includes(second));
    return among.length > 1 ? [{ ...each, judgements }] : [];
  });
  const planned = Object.fromEntries(Object.entries(model.planned).filter(([name]) => known.has(name)));
  return { groups: model.groups, factors, planned, comparisons };
}

/** A form over the model, or over a part of it. `write` gives the model's new fields from the form's values. */
export function useModelDraft<Values extends object>(
  values: Values,
  write: (values: Values, model: Model) => object,
  onSaved?: () => void,
) {
  const [model, { save }] = [useModel(), useWrites()];
  return useDraft({ ...values, model }, async (changes, seen) => {
    const { model: base, ...entered } = { ...seen, ...changes };
    await save(update("face_models", base, write(entered as Values, base)));
    onSaved?.();
  });
}

/** A list of numbers as it is typed, with nothing for null. */
export const texts = (numbers: readonly (number | null)[], length: number): string[] =>
  Array.from({ length }, (_, place) => typed(numbers[place] ?? ""));
