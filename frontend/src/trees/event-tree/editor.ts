import { useMemo, useRef, useState } from "react";
import { useChoice } from "../../look/address";
import { counted } from "../../look/numbers";
import { useProject } from "../../projects/project";
import { eventTreesOf } from "../../risk/sides";
import { useWorkingCopy, useWrites } from "../../sync/context";
import { type Edit, update } from "../../sync/edits";
import { useLive } from "../editor/live";
import type { Prompt } from "../editor/prompt";
import { orSayWhy, Refused } from "../editor/refusal";
import { useSection } from "../editor/SectionChoice";
import { useCursor } from "./cursor";
import { type Drawing, keyOf } from "./model/drawing";
import { MOST_PATHS, pathCount, type Shape, type Tree } from "./model/shape";
import { measuresOf, readFigures } from "./outcomes";
import { type Cursor, selectionAt } from "./selection";

export type Tab = "details" | "comments" | "history" | "problems";

export interface Change {
  /** For the undo button, and for a refusal. */
  label: string;
  shape: Shape;
  cursor?: Cursor;
}

export type Editor = ReturnType<typeof useEditor>;

function editsFor(tree: Tree, { questions, forks }: Shape): Edit[] {
  if (JSON.stringify([questions, forks]) === JSON.stringify([tree.questions, tree.forks])) return [];
  if (pathCount(forks) > MOST_PATHS) throw new Refused(`An event tree may have ${counted(MOST_PATHS, "path")}.`);
  return [update("event_trees", tree, { questions, forks })];
}

/** The state of one event-tree editor. The picture, the keys and the panel are all views of it. */
export function useEditor(tree: Tree, drawing: Drawing) {
  const { id: project, canEdit, currency } = useProject();
  const [store, copy, [section]] = [useWrites(), useWorkingCopy(), useSection()];
  const grid = useRef<HTMLTableElement>(null);
  const [cursor, select] = useCursor();
  const [prompt, setPrompt] = useState<Prompt | null>(null);
  const [tab, setTab] = useState<Tab>("details");
  const [askedRisk, chooseRisk] = useChoice("risk");
  const risks = copy.risks.filter((each) => eventTreesOf(each).includes(tree.name));
  const risk = risks.find(({ name }) => name === askedRisk) ?? risks[0];

  const query = { event_tree: tree.name, section, risk: risk?.name ?? null };
  const live = useLive(["event-tree", query], () => readFigures(project, query));
  const { figures } = live;
  const outcomes = useMemo(
    () => new Map(figures?.outcomes.map((each) => [keyOf(each.path.map(({ branch }) => branch)), each])),
    [figures],
  );

  /** Makes a change, and throws Refused if it cannot be made. */
  function change({ label, shape, cursor: next }: Change) {
    store.apply(label, ...editsFor(tree, shape));
    if (next) select(next);
  }

  return {
    project,
    canEdit,
    currency,
    copy,
    tree,
    drawing,
    grid,
    section,
    risks,
    risk,
    chooseRisk,
    live,
    /** By the key of their row. */
    outcomes,
    measures: useMemo(() => measuresOf(currency, figures), [currency, figures]),
    selection: useMemo(() => selectionAt(drawing, cursor), [drawing, cursor]),
    select,
    prompt,
    setPrompt,
    tab,
    setTab,
    change,
    attempt: (make: () => Change) => orSayWhy(() => change(make())),
    /** For fields: a refusal is thrown. */
    save: async (shape: Shape) => store.saveShown(...editsFor(tree, shape)),
    focus: () => grid.current?.focus({ preventScroll: true }),
  };
}
