import { type Gate, type Graph, isGate } from "./graph";

function fires({ kind, minimum, inputs }: Gate, happening: number): boolean {
  if (kind === "and" || kind === "inhibit") return happening === inputs.length;
  if (kind === "not") return happening === 0;
  return kind === "xor" ? happening % 2 === 1 : happening >= (minimum ?? 1);
}

/**
 * The nodes by which a cut set reaches the top: the gates that it makes true on the way, and its own events.
 * `given` holds what is true or false besides, such as house events.
 */
export function pathOf(
  graph: Graph,
  top: string,
  events: readonly string[],
  given: ReadonlyMap<string, boolean>,
): Set<string> {
  const truth = new Map([...events.map((name) => [name, true] as const), ...given]);
  const entered = new Set<string>();
  const stack = [top];
  for (let name = stack.at(-1); name !== undefined; name = stack.at(-1)) {
    const node = graph.nodes.get(name);
    if (isGate(node) && !truth.has(name) && !entered.has(name)) {
      entered.add(name);
      stack.push(...node.inputs.filter((input) => !entered.has(input)));
      continue;
    }
    stack.pop();
    if (!truth.has(name))
      truth.set(name, isGate(node) && fires(node, node.inputs.filter((input) => truth.get(input)).length));
  }
  const lit = new Set([top]);
  for (const name of lit) for (const input of graph.gate(name)?.inputs ?? []) if (truth.get(input)) lit.add(input);
  // Under a negation a set's event can matter though the gates above it stay false.
  return new Set([...lit, ...events.flatMap((name) => (lit.has(name) ? [] : (graph.pathTo(name, top) ?? [])))]);
}
