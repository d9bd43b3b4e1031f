/** A copied branch. Other programs get its outline, and the whole of it is kept for every tab of this browser. */
import type { Rows } from "../../../api/rows";
import { creation, type Edit, restoration } from "../../../sync/edits";
import { Refused } from "../../editor/refusal";
import { Namer } from "../../names";
import { attachment, type Change, quoted, requireNoLoop, type Slot } from "./changes";
import { collectionOf, type Graph, isGate, type TreeNode } from "./graph";
import { writeOutline } from "./outline";

export interface Branch {
  project: number;
  /** The first is the branch's top. */
  nodes: TreeNode[];
  overrides: Rows["overrides"][];
  outline: string;
  /** It was cut, so pasting it moves it. */
  cut: boolean;
}

export function branchAt(graph: Graph, name: string, project: number, cut: boolean): Branch {
  const nodes = graph.below(name);
  const names = new Set(nodes.map((node) => node.name));
  const overrides = graph.copy.overrides.filter((override) => names.has(override.input));
  return { project, nodes, overrides, outline: writeOutline(graph, name), cut };
}

function topOf({ nodes: [top] }: Branch): TreeNode {
  if (!top) throw new Refused("There is nothing to paste.");
  return top;
}

function overridesFor(graph: Graph, branch: Branch, names: Map<string, string>): Edit[] {
  const sections = new Set(graph.copy.sections.map((section) => section.name));
  return branch.overrides.flatMap((override) => {
    const input = names.get(override.input);
    return input && sections.has(override.section) ? [creation("overrides", { ...override, input })] : [];
  });
}

/** New gates and events with the same values, which fail independently of the originals. */
export function pasteCopy(graph: Graph, slot: Slot, branch: Branch): Change {
  const namer = new Namer(graph.copy);
  const names = new Map(branch.nodes.map((node) => [node.name, namer.free(node.name)]));
  const renamed = (name: string) => names.get(name) ?? name;
  const made = branch.nodes.map((node) =>
    creation(collectionOf(node), {
      ...node,
      name: renamed(node.name),
      ...(isGate(node) && { inputs: node.inputs.map(renamed) }),
    }),
  );
  const name = renamed(topOf(branch).name);
  const edits = [...made, ...overridesFor(graph, branch, names), attachment(graph, slot, [name])];
  return { label: `Paste a copy of ${quoted(topOf(branch))}`, edits, spot: { name, parent: slot.gate.name } };
}

/** The very same gates and events, which count once. Those that a cut deleted come back. */
export function pasteSame(graph: Graph, slot: Slot, branch: Branch, project: number): Change {
  const copied = new Map(branch.nodes.map((node) => [node.name, node]));
  const wanted = new Set([topOf(branch).name]);
  const [edits, back] = [[] as Edit[], new Map<string, string>()];
  // A row that was renamed since still has its id, and so cannot be restored.
  const inUse = new Set([...graph.nodes.values()].map((node) => `${collectionOf(node)}${node.id}`));
  for (const name of wanted) {
    const node = copied.get(name);
    if (!node || graph.nodes.has(name)) {
      requireNoLoop(graph, slot.gate, name);
      continue;
    }
    const collection = collectionOf(node);
    const ours = branch.project === project && node.id > 0;
    if (ours && inUse.has(`${collection}${node.id}`))
      throw new Refused(`${quoted(node)} was renamed since. Copy it again.`);
    edits.push(ours ? restoration(collection, node.id, node) : creation(collection, node));
    back.set(name, name);
    for (const input of isGate(node) ? node.inputs : []) wanted.add(input);
  }
  const { name } = topOf(branch);
  edits.push(...overridesFor(graph, branch, back), attachment(graph, slot, [name]));
  return { label: `Paste ${quoted(topOf(branch))}`, edits, spot: { name, parent: slot.gate.name } };
}

const STORAGE_KEY = "riskapp.branch";
let tooLargeToStore: Branch | null = null;

export function keep(branch: Branch): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(branch));
    tooLargeToStore = null;
  } catch {
    tooLargeToStore = branch;
  }
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", branch.outline);
    event.preventDefault();
  };
  // navigator.clipboard is missing where a site office serves plain HTTP.
  document.addEventListener("copy", fill);
  document.execCommand("copy");
  document.removeEventListener("copy", fill);
}

export function kept(): Branch | null {
  return tooLargeToStore ?? JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
}
