/** Edits of one fork. Each reaches every place at which that fork is drawn. */
import { type Quantity, shown } from "../../../api/rows";
import { type Damage, NO_DAMAGE } from "../../../editing/DamageFields";
import { Refused } from "../../editor/refusal";
import { columnsOf } from "./columns";
import { forkNamer, namedAmong } from "./naming";
import { answering, forkAsking, YES_OR_NO } from "./questions";
import {
  type Branch,
  byName,
  damagesOf,
  ENDS,
  isLaden,
  NO_ODDS,
  newBranch,
  type Odds,
  type Onward,
  onwardOf,
  print,
  pruned,
  type Question,
  quoted,
  type Route,
  redirected,
  type Shape,
  stepAt,
  withBranch,
  withFork,
} from "./shape";

const TOP_NEEDS_TWO =
  "A fork that follows a fault tree has two branches, unless you say in the side panel that they need not add to 1.";

export function setBranch(shape: Shape, route: Route, change: Partial<Branch>): Shape {
  return withBranch(shape, stepAt(shape, route), change);
}

/** Of two branches that add to 1, the other then takes the rest. A branch that had the rest before is left blank. */
export function setOdds(shape: Shape, route: Route, given: Partial<Odds>): Shape {
  const { fork, branch } = stepAt(shape, route);
  const odds = { ...NO_ODDS, ...given };
  const isPair = !fork.partial && fork.branches.length === 2;
  if (odds.top && !fork.partial && !isPair) throw new Refused(TOP_NEEDS_TWO);
  const beside = (other: Branch): Partial<Odds> => {
    if (odds.rest) return other.rest ? NO_ODDS : {};
    return isPair && !(odds.surface && other.surface) ? { ...NO_ODDS, rest: true } : {};
  };
  return withFork(shape, fork.name, ({ branches }) => ({
    branches: branches.map((each) => ({ ...each, ...(each === branch ? odds : beside(each)) })),
  }));
}

export function setDamage(shape: Shape, route: Route, kind: keyof Damage, amount: Quantity | null): Shape {
  const damage = { ...NO_DAMAGE, ...stepAt(shape, route).branch.damage, [kind]: amount };
  return setBranch(shape, route, { damage: damagesOf({ damage }).length > 0 ? damage : null });
}

/** With null the branch leaves the house event as it finds it. */
export function setHouse(shape: Shape, route: Route, house: string, state: boolean | null): Shape {
  const all = Object.entries({ ...stepAt(shape, route).branch.houses, [house]: state });
  const houses = Object.fromEntries(all.filter((entry): entry is [string, boolean] => entry[1] !== null));
  return setBranch(shape, route, { houses });
}

/** Goes below the route's branch, but above the rest, and leads on as that branch does. */
export function addBranch(shape: Shape, route: Route, named: Question, odds: Partial<Odds> = {}): Shape {
  const { fork, branch } = stepAt(shape, route);
  if (!fork.partial && (odds.top || fork.branches.some(({ top }) => top))) throw new Refused(TOP_NEEDS_TWO);
  const index = fork.branches.indexOf(branch) + (branch.rest ? 0 : 1);
  const others = fork.branches.map((each) => (odds.rest ? { ...each, rest: false } : each));
  const added = newBranch(named, { ...odds, ...onwardOf(branch), sequence: null });
  return withFork(shape, fork.name, () => ({ branches: others.toSpliced(index, 0, added) }));
}

export function removeBranch(shape: Shape, route: Route): Shape {
  const { fork, branch } = stepAt(shape, route);
  if (fork.branches.length <= (fork.partial ? 1 : 2)) {
    throw new Refused(
      "A fork keeps two branches. To be rid of it, skip the question here (K), or delete the question.",
    );
  }
  if (branch.rest && !fork.partial) throw new Refused("This branch takes the rest. Let another take it first (R).");
  return pruned(
    withFork(shape, fork.name, ({ branches }) => ({ branches: branches.filter((each) => each !== branch) })),
  );
}

export function moveBranch(shape: Shape, route: Route, by: -1 | 1): Shape {
  const { fork, branch } = stepAt(shape, route);
  const index = fork.branches.indexOf(branch);
  const branches = fork.branches.toSpliced(index, 1).toSpliced(Math.max(0, index + by), 0, branch);
  return withFork(shape, fork.name, () => ({ branches }));
}

/** One branch for each surface category. Those that the fork has already stay as they are, and the others go. */
export function bySurface(shape: Shape, name: string, categories: readonly Question[]): Shape {
  if (categories.length === 0) throw new Refused("There are no surface categories yet. Add them under Alignment.");
  return withFork(shape, name, ({ branches: before }) => {
    const going = before.filter(({ surface }) => !surface);
    const [model = newBranch({ name, label: "" })] = [...going, ...before];
    const lost = going.find((each) => isLaden(each) || print(onwardOf(each)) !== print(onwardOf(model)));
    if (lost) {
      throw new Refused(
        `The branch ${quoted(lost)} would go, and with it damages, house events or a way on of its own.`,
      );
    }
    const branches = before.filter(({ surface }) => surface);
    for (const category of categories.filter((each) => !before.some(({ surface }) => surface === each.name))) {
      branches.push(newBranch(namedAmong(branches, shown(category)), { surface: category.name, ...onwardOf(model) }));
    }
    return { branches, partial: false };
  });
}

/** Ends the path, names its end or leads it into another tree. What followed goes, unless other paths have it. */
export function leadOn(shape: Shape, route: Route, onward: Partial<Onward>): Shape {
  return pruned(setBranch(shape, route, { ...ENDS, ...onward }));
}

/** The route's last fork is left out, and its paths go on as they did after the route's branch. */
export function skipFork(shape: Shape, route: Route): Shape {
  const { fork, branch } = stepAt(shape, route);
  return redirected(shape, new Map([[fork.name, onwardOf(branch)]]));
}

/** The question that would come next after the route, if the path ends there or skips it. */
export function unasked(shape: Shape, route: Route): Question | undefined {
  const { heads, of } = columnsOf(shape);
  const step = route.length > 0 ? stepAt(shape, route) : undefined;
  const next = step ? step.branch.next : (shape.forks[0]?.name ?? null);
  const between = heads.slice((of.get(step?.fork.name ?? null) ?? -1) + 1, of.get(next));
  return between.find((head) => head !== null);
}

/** Asks the next question on a path that ended before it or skipped it, as a neighbouring path does if one fits. */
export function askNext(shape: Shape, route: Route): Shape {
  const question = unasked(shape, route);
  if (!question) throw new Refused("No question is left to ask here. Add one (Q).");
  const step = route.length > 0 ? stepAt(shape, route) : undefined;
  const onward = step ? onwardOf(step.branch) : { ...ENDS, next: shape.forks[0]?.name ?? null };
  const [known, { heads, of }] = [byName(shape.forks), columnsOf(shape)];
  const near = [...(step?.fork.branches ?? []).flatMap(({ next }) => known.get(next) ?? []), ...shape.forks];
  const asking = near.filter((fork) => heads[of.get(fork.name) ?? -1] === question);
  const hasEnded = print([onward]) === print([ENDS]);
  const fits = asking.find(
    ({ branches }) => hasEnded || branches.every((each) => print([onwardOf(each)]) === print([onward])),
  );
  const answers = asking[0]?.branches;
  const name = forkNamer(shape.forks)(question.name, route);
  const fork = fits ?? {
    ...forkAsking(name, question.name, answers ?? answering(YES_OR_NO), onward),
    partial: asking[0]?.partial ?? false,
  };
  const grown = { questions: shape.questions, forks: fits ? shape.forks : [...shape.forks, fork] };
  return step ? withBranch(grown, step, { ...ENDS, next: fork.name }) : pruned(grown, fork.name);
}
