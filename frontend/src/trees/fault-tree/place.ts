import { useLayoutEffect, useRef, useState } from "react";
import { useLocation, useSearchParams } from "react-router";
import { useCameByLink, useMirror } from "../../look/address";
import { useWrites } from "../../sync/context";
import { collectionOf, type Graph, type Spot } from "./model/graph";

/** Where the user is in the model. */
export interface Place {
  top: string;
  /** The gate at the head of the picture: the top, unless the user has drilled in. */
  root: string;
  spot: Spot;
  collapsed: ReadonlySet<string>;
}

/** A larger tree opens with only its upper levels unfolded. */
const MOST_UNFOLDED = 120;

function firstFolds(graph: Graph, root: string): Set<string> {
  const nodes = graph.below(root);
  if (nodes.length <= MOST_UNFOLDED) return new Set();
  let drawn = 0;
  const beyond = nodes.filter(({ name }) => {
    drawn += graph.gate(name)?.inputs.length ?? 0;
    return graph.gate(name) && drawn > MOST_UNFOLDED / 6;
  });
  return new Set(beyond.map(({ name }) => name));
}

/** The place that shows a node, as near to this one as can be. */
export function revealing(graph: Graph, place: Place, name: string): Place {
  const path = graph.pathTo(name, place.root) ?? graph.pathTo(name, place.top) ?? graph.pathTo(name) ?? [name];
  const [root = name] = path;
  const collapsed = new Set(root === place.root || root === place.top ? place.collapsed : firstFolds(graph, root));
  for (const gate of path.slice(0, -1)) collapsed.delete(gate);
  const top = root === place.root ? place.top : root;
  return { top, root, collapsed, spot: { name, parent: path.at(-2) ?? null } };
}

function asked(graph: Graph, query: URLSearchParams): Place {
  const [node, drilled] = [query.get("node"), query.get("root")];
  const top = query.get("top") ?? (node && graph.pathTo(node)?.[0]) ?? graph.tops[0]?.name ?? "";
  const root = drilled && graph.pathTo(drilled, top) ? drilled : top;
  const place = { top, root, spot: { name: root, parent: null }, collapsed: firstFolds(graph, root) };
  return node && graph.nodes.has(node) ? revealing(graph, place, node) : place;
}

/** The same place after an edit, which may have renamed its nodes or deleted the one drilled into. */
function following(place: Place, before: Graph, now: Graph, idOf: (id: number) => number): Place {
  function follow(name: string): string {
    const old = now.nodes.has(name) ? undefined : before.nodes.get(name);
    return (old && now.copy[collectionOf(old)].find(({ id }) => id === idOf(old.id))?.name) ?? name;
  }
  const { top, root, spot, collapsed } = place;
  const names = [top, root, spot.name, spot.parent ?? top, ...collapsed];
  if (names.every((name) => follow(name) === name) && (root === top || now.nodes.has(root))) return place;
  return {
    top: follow(top),
    root: now.nodes.has(follow(root)) ? follow(root) : follow(top),
    spot: { name: follow(spot.name), parent: spot.parent && follow(spot.parent) },
    collapsed: new Set([...collapsed].map(follow)),
  };
}

/** The place changes at the speed of the keys. The address follows it a moment later, and a link moves it. */
export function usePlace(graph: Graph): [Place, (change: (place: Place) => Place) => void] {
  const { idOf } = useWrites();
  const [query] = useSearchParams();
  const [{ key }, cameByLink] = [useLocation(), useCameByLink()];
  const [stored, setPlace] = useState(() => asked(graph, query));
  /** The address and the rows that the stored place is for. */
  const basis = useRef({ key, graph });
  const before = basis.current;
  const byLink = before.key !== key && cameByLink;
  const caughtUp = (old: Place) => (byLink ? asked(graph, query) : following(old, before.graph, graph, idOf));
  const place = caughtUp(stored);
  // Not while rendering: the router renders in transitions, and state set there can overwrite a key pressed meanwhile.
  useLayoutEffect(() => {
    basis.current = { key, graph };
    if (place !== stored) setPlace(caughtUp);
  });

  const { top, root, spot } = place;
  useMirror({ top, root: root !== top && root, node: spot.name !== root && spot.name });
  return [place, setPlace];
}
