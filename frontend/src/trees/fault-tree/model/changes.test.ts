import * as fc from "fast-check";
import { expect, test } from "vitest";
import { COLLECTIONS } from "../../../api/rows";
import { type WorkingCopy, withEdits } from "../../../sync/copy";
import { creation, fieldsOf, inverse } from "../../../sync/edits";
import { Refused } from "../../editor/refusal";
import { layOut, WIDTH } from "../canvas/layout";
import { add, addOutline, type Change, link, move, remove, rename, toGate, wrap } from "./changes";
import { branchAt, pasteCopy, pasteSame } from "./clipboard";
import { type Gate, type Graph, graphOf, isGate, type TreeNode } from "./graph";
import { NEW_GATE } from "./kinds";
import { pathOf } from "./lighting";
import { readLine, readOutline, writeOutline } from "./outline";

fc.configureGlobal({ seed: 4 });

const EMPTY = Object.fromEntries(COLLECTIONS.map((name) => [name, []])) as unknown as WorkingCopy;
const BARE = graphOf(withEdits(EMPTY, [creation("gates", { ...NEW_GATE, name: "top", label: "" })]));

const after = (graph: Graph, { edits }: Change) => graphOf(withEdits(graph.copy, edits));
const underTop = (graph: Graph) => ({ gate: graph.gate("top") as Gate, index: 0 });
const grown = (outline: string) => after(BARE, addOutline(BARE, underTop(BARE), readOutline(outline)));
const contents = (graph: Graph) => Object.fromEntries([...graph.nodes].map(([name, node]) => [name, fieldsOf(node)]));

/** Any change that the editor offers, picked by four numbers. */
function someChange(graph: Graph, [kind, a, b, c]: [number, number, number, number]): Change {
  const pick = <T>(items: T[], number: number) => items[number % items.length] as T;
  const [gate, node] = [pick(graph.copy.gates, a), pick([...graph.nodes.values()], b)];
  const [slot, parent] = [{ gate, index: c % (gate.inputs.length + 1) }, pick(graph.parentsOf(node.name), c)];
  const line = readLine(pick(["Pump fails", "Zával", "A", "坍塌"], c));
  const changes = [
    () => add(graph, slot, line, "event"),
    () => add(graph, slot, line, "gate"),
    () => link(graph, slot, node),
    () => toGate(graph, node, pick(["and", "not", "inhibit", "at_least"] as const, c)),
    () => pasteCopy(graph, slot, branchAt(graph, node.name, 1, false)),
    () => pasteSame(graph, slot, branchAt(graph, node.name, 1, false), 1),
    ...(parent
      ? [
          () => remove(graph, parent, node),
          () => move(graph, parent, node, slot),
          () => wrap(graph, parent, node, line),
          () => rename(graph, node, `N${c}`),
        ]
      : []),
  ];
  try {
    return pick(changes, kind)();
  } catch (error) {
    if (error instanceof Refused) return { label: "", edits: [] };
    throw error;
  }
}

const scripts = fc.array(fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999), fc.nat(999)), { maxLength: 24, size: "max" });
const trees = scripts.map((script) => script.reduce((graph, step) => after(graph, someChange(graph, step)), BARE));

function reached(graph: Graph, name: string, path: string[] = []): string[] {
  expect(path).not.toContain(name);
  const node = graph.nodes.get(name);
  expect(node).toBeDefined();
  return [name, ...(isGate(node) ? node.inputs.flatMap((input) => reached(graph, input, [...path, name])) : [])];
}

test("no run of changes leaves a loop, a dangling name, a stray node or an overfull gate", () => {
  fc.assert(
    fc.property(trees, (graph) => {
      const { gates, events } = graph.copy;
      expect(new Set(reached(graph, "top")).size).toBe(gates.length + events.length);
      for (const { kind, inputs } of gates) {
        expect(new Set(inputs).size).toBe(inputs.length);
        expect(inputs.length).toBeLessThanOrEqual({ not: 1, inhibit: 2 }[kind as string] ?? Number.POSITIVE_INFINITY);
      }
    }),
  );
});

test("the inverse of any change gives the tree back", () => {
  fc.assert(
    fc.property(trees, scripts, (graph, script) => {
      for (const step of script.slice(0, 5)) {
        const { edits } = someChange(graph, step);
        expect(contents(graphOf(withEdits(graph.copy, [...edits, ...inverse(edits)])))).toEqual(contents(graph));
      }
    }),
  );
});

test("the picture has every node, each gate's inputs once, and no two boxes that overlap", () => {
  fc.assert(
    fc.property(trees, fc.boolean(), (graph, stack) => {
      const { all } = layOut(graph, graph.nodes.get("top") as TreeNode, {
        collapsed: new Set(),
        stack,
        lines: (label) => label.length % 5,
      });
      expect(new Set(all.map(({ name }) => name)).size).toBe(graph.nodes.size);
      expect(all.length).toBe(1 + graph.copy.gates.flatMap(({ inputs }) => inputs).length);
      const overlaps = all.some((a) =>
        all.some((b) => a !== b && Math.abs(a.x - b.x) < WIDTH && a.y <= b.y && b.y < a.y + a.height),
      );
      expect(overlaps).toBe(false);
    }),
  );
});

const OUTLINE = "Pumps [2/3]\n\tA = 0.1\n\tB = 0.001 /m\n\tSupply [AND]\n\t\tA\n\t\tC";

test("an outline comes back as it went in, and a line that comes again is the same event", () => {
  const graph = grown(OUTLINE);
  expect(writeOutline(graph, "Pumps")).toBe(OUTLINE);
  expect(graph.copy.events.map(({ name }) => name)).toEqual(["A", "B", "C"]);
});

test("lines with one label and different values are different events", () => {
  expect(grown("Cave in = 0.1\nCave in = 0.2").gate("top")?.inputs).toEqual(["cave_in", "cave_in_2"]);
});

test("deleting a branch keeps what a risk or another gate still uses", () => {
  const used = creation("risks", { name: "R", likelihood: { kind: "fault_tree", top: "C" } });
  const graph = graphOf(withEdits(grown(`${OUTLINE}\nA`).copy, [used]));
  const left = after(graph, remove(graph, graph.gate("top") as Gate, graph.nodes.get("Pumps") as TreeNode));
  expect([...left.nodes.keys()].sort()).toEqual(["A", "C", "top"]);
});

test("a cut set lights the gates that it makes true, and no others", () => {
  const graph = grown("One [AND]\n\tA\n\tB\nTwo [AND]\n\tA\n\tC\n\tH");
  expect([...pathOf(graph, "top", ["A", "B"], new Map())].sort()).toEqual(["A", "B", "One", "top"]);
  expect([...pathOf(graph, "top", ["A", "C"], new Map([["H", true]]))].sort()).toEqual(["A", "C", "H", "Two", "top"]);
});
