import { useLocalStorage } from "@mantine/hooks";
import { useMemo, useRef, useState } from "react";
import { useProject } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { withEdits } from "../../sync/copy";
import { creation, update } from "../../sync/edits";
import { orSayWhy } from "../editor/refusal";
import { useSection } from "../editor/SectionChoice";
import { linesOf } from "./canvas/labels";
import { type Layout, layOut, type Placed } from "./canvas/layout";
import { useFigures, useMeasure } from "./figures";
import type { Change } from "./model/changes";
import { type Graph, graphOf, keyOf, type Spot, type TreeNode } from "./model/graph";
import { NEW_EVENT, NEW_GATE } from "./model/kinds";
import { type Place, revealing } from "./place";

/** What the user is typing on the canvas. Nothing is saved until they finish. */
export type Entry =
  { mode: "add"; kind: "event" | "gate"; gate: string; index: number } | { mode: "rename" | "value" | "wrap" };

export type Tab = "node" | "cut-sets" | "problems" | "comments" | "history";

/** Stands in the picture for the node that is being added. No real name has a backtick. */
export const GHOST = "`";
const CUT_SETS_LISTED = 50;

function withGhost(graph: Graph, entry: Entry | null): Graph {
  const gate = entry?.mode === "add" && graph.gate(entry.gate);
  if (!gate) return graph;
  const named = { name: GHOST, label: `New ${entry.kind}` };
  const ghost =
    entry.kind === "gate"
      ? creation("gates", { ...NEW_GATE, ...named })
      : creation("events", { ...NEW_EVENT, ...named });
  return graphOf(
    withEdits(graph.copy, [ghost, update("gates", gate, { inputs: gate.inputs.toSpliced(entry.index, 0, GHOST) })]),
  );
}

/** The spot itself, or else the nearest thing to it that is drawn. */
function nearest({ byKey, all, root }: Layout, spot: Spot): Placed {
  const firstNamed = (name: string | null) =>
    all.find((placed) => placed.name === name && placed.folded !== "transfer");
  return byKey.get(keyOf(spot)) ?? firstNamed(spot.name) ?? firstNamed(spot.parent) ?? root;
}

export type Editor = ReturnType<typeof useEditor>;

/** The state of one fault-tree editor. The picture, the keys and the panel are all views of it. */
export function useEditor(
  graph: Graph,
  root: TreeNode,
  place: Place,
  setPlace: (change: (place: Place) => Place) => void,
) {
  const { id: project, canEdit } = useProject();
  const store = useWrites();
  const canvas = useRef<HTMLDivElement>(null);
  const [section] = useSection();
  const [entry, setEntry] = useState<Entry | null>(null);
  const [tab, setTab] = useState<Tab>("node");
  const [assumptions, setAssumptions] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [cutSet, setCutSet] = useState<string[] | null>(null);
  const [bySection, setBySection] = useState(false);
  const [measure] = useMeasure();
  const [stack, setStack] = useLocalStorage({
    key: "riskapp.stack-events",
    defaultValue: true,
    getInitialValueInEffect: false,
  });

  const { collapsed } = place;
  const layout = useMemo(() => {
    const drawn = withGhost(graph, entry);
    return layOut(drawn, drawn.nodes.get(root.name) ?? root, { collapsed, stack, lines: linesOf });
  }, [graph, entry, root, collapsed, stack]);
  const selected = nearest(layout, place.spot);
  const nodes = useMemo(() => graph.below(root.name), [graph, root.name]);
  const assumed = useMemo(() => {
    const here = new Set(nodes.map(({ name }) => name));
    return new Map([...assumptions].filter(([name]) => here.has(name)));
  }, [assumptions, nodes]);
  const live = useFigures({
    top: root.name,
    section,
    assume: Object.fromEntries(assumed),
    node: bySection && tab === "node" ? selected.name : null,
    cut_sets: tab === "cut-sets" ? CUT_SETS_LISTED : 0,
  });

  function fold(names: Iterable<string>, folded: boolean) {
    setPlace((now) => {
      const next = new Set(now.collapsed);
      for (const name of names) folded ? next.add(name) : next.delete(name);
      return { ...now, collapsed: next };
    });
  }

  function select({ name, parent }: Spot) {
    setPlace((now) => ({ ...now, spot: { name, parent } }));
  }

  /** Makes a change, and throws Refused if it cannot be made. */
  function change(make: () => Change) {
    const { label, edits, spot } = make();
    store.apply(label, ...edits);
    if (spot?.parent && collapsed.has(spot.parent)) fold([spot.parent], false);
    if (spot) select(spot);
  }

  return {
    project,
    canEdit,
    canvas,
    graph,
    place,
    layout,
    selected,
    /** The selected node as it is stored, without a ghost among its inputs. */
    node: graph.nodes.get(selected.name) ?? root,
    /** The root and all under it, drawn or not. */
    nodes,
    section,
    live,
    entry,
    setEntry,
    tab,
    setTab,
    bySection,
    setBySection,
    stack,
    setStack,
    assumed,
    cutSet: tab === "cut-sets" ? cutSet : null,
    setCutSet,
    measure,
    select,
    fold,
    change,
    attempt: (make: () => Change) => orSayWhy(() => change(make)),
    /** With null the node is left to chance again. */
    assume(name: string, happens: boolean | null) {
      const others = [...assumptions].filter(([each]) => each !== name);
      setAssumptions(new Map(happens === null ? others : [...others, [name, happens]]));
    },
    clearAssumptions: () => setAssumptions(new Map()),
    reveal: (name: string) => setPlace((now) => revealing(graph, now, name)),
    drill: (name: string, then = name) => setPlace((now) => revealing(graph, { ...now, root: name }, then)),
    focus: () => canvas.current?.focus({ preventScroll: true }),
  };
}
