/** The tree unfolded: every path on a row of its own, and every branch on the row of the first path through it. */
import { type Columns, columnsOf } from "./columns";
import { type Branch, byName, type Fork, placeCounts, type Route, type Shape, type Step, type Tree } from "./shape";

/** A branch at one of its places. */
export interface Twig extends Step {
  /** Its route, as one text. */
  key: string;
  parent: Twig | null;
  /** The place of its fork's last branch. */
  lastRow: number;
  depth: number;
  column: number;
  row: number;
  /** How many outcomes lie after it. */
  rows: number;
}

export interface Row {
  /** As `keyOf` gives it for the whole path, through any trees that follow. */
  key: string;
  end: Twig;
  /** The branches taken in the trees that follow. */
  beyond: readonly Branch[];
}

export interface Drawing extends Columns {
  rows: Row[];
  twigs: Map<string, Twig>;
  places: Map<string, number>;
}

/** With more branches than this, counted at all their places, or more columns, a tree is not drawn. */
export const MOST_TWIGS = 200_000;
export const MOST_COLUMNS = 300;

/** No name has a backtick. */
export function keyOf(route: Route): string {
  return route.join("`");
}

export function twigsTo(twig: Twig | null): Twig[] {
  const twigs: Twig[] = [];
  for (let each = twig; each; each = each.parent) twigs.push(each);
  return twigs.reverse();
}

export function routeOf(twig: Twig | null): Route {
  return twig ? twig.key.split("`") : [];
}

/** The paths of a tree that another leads into, in the engine's order. */
function pathsThrough(start: string | null, trees: readonly Tree[]): Branch[][] {
  const forksOf = new Map(trees.map(({ name, forks }) => [name, { first: forks[0], known: byName(forks) }]));
  const paths: Branch[][] = [];
  const stack: [Branch[], string, Fork | undefined][] = [[[], start ?? "", forksOf.get(start ?? "")?.first]];
  for (let top = stack.pop(); top && paths.length < MOST_TWIGS; top = stack.pop()) {
    const [path, tree, fork] = top;
    if (!fork) paths.push(path);
    for (const branch of fork?.branches.toReversed() ?? []) {
      const forks = forksOf.get(branch.continues_in ?? tree);
      const next = branch.continues_in ? forks?.first : forks?.known.get(branch.next);
      stack.push([[...path, branch], branch.continues_in ?? tree, next]);
    }
  }
  return paths;
}

/** Null if the tree is too large to draw. */
export function draw(shape: Shape, trees: readonly Tree[]): Drawing | null {
  const [columns, places, known] = [columnsOf(shape), placeCounts(shape.forks), byName(shape.forks)];
  const size = shape.forks.reduce((sum, fork) => sum + fork.branches.length * (places.get(fork.name) ?? 0), 0);
  if (size > MOST_TWIGS || columns.heads.length > MOST_COLUMNS) return null;
  const [rows, twigs] = [[] as Row[], new Map<string, Twig>()];
  const tails = new Map<string | null, Branch[][]>([[null, [[]]]]);
  function unfold(fork: Fork, parent: Twig | null) {
    const [depth, column] = [(parent?.depth ?? -1) + 1, columns.of.get(fork.name) ?? 0];
    const siblings = fork.branches.map((branch) => {
      const key = keyOf(parent ? [parent.key, branch.name] : [branch.name]);
      const twig: Twig = { key, fork, branch, parent, depth, column, row: rows.length, rows: 0, lastRow: 0 };
      twigs.set(key, twig);
      const [next, link] = [known.get(branch.next), branch.continues_in];
      if (next) unfold(next, twig);
      else {
        tails.set(link, tails.get(link) ?? pathsThrough(link, trees));
        for (const beyond of tails.get(link) ?? []) {
          rows.push({ key: keyOf([key, ...beyond.map(({ name }) => name)]), end: twig, beyond });
        }
      }
      twig.rows = rows.length - twig.row;
      return twig;
    });
    for (const twig of siblings) twig.lastRow = siblings.at(-1)?.row ?? 0;
  }
  if (shape.forks[0]) unfold(shape.forks[0], null);
  return { ...columns, rows, twigs, places };
}
