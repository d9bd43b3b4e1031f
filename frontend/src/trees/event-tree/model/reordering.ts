/** Exchanging two neighbouring questions, so that every outcome keeps its probability and its damage. */
import { NO_DAMAGE } from "../../../editing/DamageFields";
import { Refused } from "../../editor/refusal";
import { firstRoutes } from "./columns";
import { forkNamer } from "./naming";
import {
  type Branch,
  byName,
  damagesOf,
  ENDS,
  type Fork,
  oddsOf,
  onwardOf,
  placeCounts,
  print,
  type Question,
  quoted,
  reached,
  redirected,
  type Shape,
} from "./shape";

type Refuse = (reason: string) => never;

/** Exchanges the question at `index` with the next, or throws Refused with the reason why that would change the tree. */
export function swapQuestions(shape: Shape, index: number): Shape {
  const [first, second] = [shape.questions[index], shape.questions[index + 1]];
  if (!first || !second) return shape;
  const refuse: Refuse = (reason) => {
    throw new Refused(`${quoted(second)} cannot come before ${quoted(first)}: ${reason}.`);
  };
  const [known, routes, name] = [byName(shape.forks), firstRoutes(shape.forks), forkNamer(shape.forks)];
  const [leadsOn, places] = [leadingTo(shape, second), placeCounts(shape.forks)];
  const [made, targets, heirs] = [[] as Fork[], new Map<string, typeof ENDS>(), new Map<string, string>()];
  for (const fork of reached(shape.forks)) {
    if (fork.question !== first.name || !leadsOn.has(fork.name)) continue;
    const followers = fork.branches.map((branch) => {
      const next = known.get(branch.next);
      if (next?.question === second.name && !leadsOn.has(next.name)) return next;
      if (next && leadsOn.has(next.name)) return refuse("another fork stands between them");
      return refuse(`it is not asked after the answer ${quoted(branch)}`);
    });
    const route = routes.get(fork.name) ?? [];
    const { outer, inners } = exchanged(fork, followers, refuse);
    const distinct = new Map<string, Fork>();
    const branches = outer.branches.map((branch, position) => {
      const inner = inners[position] ?? fork;
      const twin = distinct.get(print(inner)) ?? { ...inner, name: name(first.name, [...route, branch.name]) };
      distinct.set(print(inner), twin);
      return { ...branch, ...ENDS, next: twin.name };
    });
    const head = { ...outer, name: name(second.name, route), branches };
    made.push(head, ...distinct.values());
    targets.set(fork.name, { ...ENDS, next: head.name });
    heirs.set(branches[0]?.next ?? "", fork.name);
    if (
      places.get(outer.name) ===
      (places.get(fork.name) ?? 0) * followers.filter((each) => each.name === outer.name).length
    ) {
      heirs.set(head.name, outer.name);
    }
  }
  const questions = shape.questions.toSpliced(index, 2, second, first);
  return renamed(redirected({ questions, forks: [...shape.forks, ...made] }, targets), heirs);
}

/** The forks after which some path asks the question. */
function leadingTo({ forks }: Shape, question: Question): Set<string> {
  const [known, leading] = [byName(forks), new Set<string>()];
  for (const { name, branches } of reached(forks).reverse()) {
    if (branches.some(({ next }) => next && (leading.has(next) || known.get(next)?.question === question.name))) {
      leading.add(name);
    }
  }
  return leading;
}

/** The second question's fork, and for each of its branches the first question's. `followers` are by branch of `fork`. */
function exchanged(fork: Fork, followers: Fork[], refuse: Refuse): { outer: Fork; inners: Fork[] } {
  const [model = fork] = followers;
  const odds = ({ partial, branches }: Fork) =>
    print([partial, branches.map((each) => [each.name, oddsOf(each), each.houses])]);
  if (followers.some((follower) => odds(follower) !== odds(model))) {
    refuse("its branches or their probabilities depend on the answer before it");
  }
  if (heedsHouses(fork, model) || heedsHouses(model, fork)) {
    refuse("one of them sets house events, which hold only for what follows");
  }
  const pairs = model.branches.map((own, position) => {
    const seconds = followers.map((follower) => follower.branches[position] ?? own);
    // A damage that depends on both answers must stand on the later of the two.
    const stays = seconds.every((each) => print([each.damage]) === print([own.damage]));
    const branches = fork.branches.map((branch, row) => {
      const later = seconds[row] ?? own;
      const clash = damagesOf(later).find(([kind, amount]) => {
        const earlier = branch.damage?.[kind] ?? null;
        return earlier !== null && (kind === "delay_cost_per_day" ? print(earlier) !== print(amount) : !stays);
      });
      if (clash) refuse(`${quoted(branch)} and then ${quoted(later)} give damages of one kind that cannot be joined`);
      return { ...branch, ...onwardOf(later), damage: stays ? branch.damage : joined(branch, later) };
    });
    return { branch: stays ? own : { ...own, damage: null }, inner: { ...fork, branches } };
  });
  return { outer: { ...model, branches: pairs.map(({ branch }) => branch) }, inners: pairs.map(({ inner }) => inner) };
}

function heedsHouses(setter: Fork, reader: Fork): boolean {
  const sets = ({ houses }: Branch) => Object.keys(houses).length > 0;
  return setter.branches.some(sets) && reader.branches.some((branch) => branch.top || sets(branch));
}

function joined(...branches: Branch[]): Branch["damage"] {
  const entries = branches.flatMap(damagesOf);
  return entries.length > 0 ? { ...NO_DAMAGE, ...Object.fromEntries(entries) } : null;
}

/** New forks take over the names of those that they replace, and with them their comments. */
function renamed({ questions, forks }: Shape, names: ReadonlyMap<string, string>): Shape {
  const follow = (name: string) => names.get(name) ?? name;
  return {
    questions,
    forks: forks.map((fork) => ({
      ...fork,
      name: follow(fork.name),
      branches: fork.branches.map((branch) => ({ ...branch, next: branch.next && follow(branch.next) })),
    })),
  };
}
