import { useMemo } from "react";
import type { Visitor } from "../../../together/presence";
import { useThreads } from "../../../together/threads";
import type { Editor } from "../editor";
import { entryOf, tints } from "../figures";
import { isGate } from "../model/graph";
import { pathOf } from "../model/lighting";
import type { Marks } from "./NodeBox";

export function useMarks(editor: Editor, visitors: readonly Visitor[]): Marks {
  const { graph, nodes, selected, assumed, measure, cutSet, place, fold } = editor;
  const { figures } = editor.live;
  const threads = useThreads();
  const uses = useMemo(() => {
    const inputs = Map.groupBy(
      nodes.filter(isGate).flatMap((gate) => gate.inputs),
      (name) => name,
    );
    return new Map([...inputs].map(([name, places]) => [name, places.length]));
  }, [nodes]);
  const lit = useMemo(() => {
    if (!cutSet) return null;
    const houses = nodes
      .filter(({ kind }) => kind === "house")
      .map(({ name }) => [name, entryOf(figures?.nodes, name)?.value === 1] as const);
    const events = cutSet.flatMap((name) => entryOf(figures?.common_cause_events, name)?.members ?? name);
    return pathOf(graph, place.root, events, new Map([...houses, ...assumed]));
  }, [cutSet, graph, nodes, place.root, figures, assumed]);
  const faults = (figures?.problems ?? []).filter(
    ({ collection }) => collection === "gates" || collection === "events",
  );
  return {
    selected,
    figures,
    assumed,
    uses,
    lit,
    visitors,
    tints: useMemo(() => (figures && measure ? tints(figures, measure) : null), [figures, measure]),
    problems: new Map(faults.map(({ item, message }) => [item ?? "", message])),
    discussed: new Set(
      threads.filter(({ resolved }) => !resolved).map(({ collection, row }) => `${collection}:${row}`),
    ),
    toggle: ({ name, folded }) => fold([name], !folded),
  };
}
