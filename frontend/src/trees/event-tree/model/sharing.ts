/** One fork may be drawn at several places. These edits part and join those places. */
import { firstRoutes } from "./columns";
import { forkNamer } from "./naming";
import {
  ENDS,
  type Fork,
  placeCounts,
  print,
  type Route,
  reached,
  redirected,
  type Shape,
  stepAt,
  stepsAlong,
  withBranch,
} from "./shape";

/** Gives this path its own copy of every shared fork up to the route's last branch. No outcome changes. */
export function splitAlong(shape: Shape, route: Route): Shape {
  const [places, name] = [placeCounts(shape.forks), forkNamer(shape.forks)];
  const steps = stepsAlong(shape.forks, route);
  let [result, before] = [shape, steps[0]];
  for (const [depth, step] of steps.entries()) {
    let { fork } = step;
    if (before && (places.get(fork.name) ?? 0) > 1) {
      fork = { ...fork, name: name(fork.question ?? fork.name, route.slice(0, depth)) };
      result = withBranch({ ...result, forks: [...result.forks, fork] }, before, { next: fork.name });
    }
    before = { fork, branch: step.branch };
  }
  return result;
}

/** The forks after the route's last branch that are also drawn elsewhere than after that branch. */
export function sharedAfter(shape: Shape, route: Route): Fork[] {
  const step = stepAt(shape, route);
  const elsewhere = new Set(reached(withBranch(shape, step, ENDS).forks).map(({ name }) => name));
  return reached(shape.forks, step.branch.next).filter(({ name }) => elsewhere.has(name));
}

/** Gives the branch its own copy of all that follows it, shared within itself as before. No outcome changes. */
export function splitAfter(shape: Shape, route: Route): Shape {
  const [shared, name] = [sharedAfter(shape, route), forkNamer(shape.forks)];
  const step = stepAt(shape, route);
  const names = new Map<string | null, string>(
    shared.map((fork) => [fork.name, name(fork.question ?? fork.name, route)]),
  );
  const relinked = (fork: Fork) => ({
    ...fork,
    name: names.get(fork.name) ?? fork.name,
    branches: fork.branches.map((branch) => ({ ...branch, next: names.get(branch.next) ?? branch.next })),
  });
  const own = new Set(reached(shape.forks, step.branch.next).filter((fork) => !names.has(fork.name)));
  const forks = [...shape.forks.map((fork) => (own.has(fork) ? relinked(fork) : fork)), ...shared.map(relinked)];
  return withBranch({ questions: shape.questions, forks }, step, {
    next: names.get(step.branch.next) ?? step.branch.next,
  });
}

export function areAlike(one: Fork, other: Fork): boolean {
  return print({ ...one, name: null }) === print({ ...other, name: null });
}

/** The other forks of the same question that could stand in for this one, each with a way to it. Equal ones first. */
export function standIns({ forks }: Shape, fork: Fork): { fork: Fork; route: Route }[] {
  const routes = firstRoutes(forks);
  return forks
    .filter((other) => other !== fork && other.question === fork.question && routes.has(other.name))
    .filter((other) => (fork.question ? !reached(forks, other.name).includes(fork) : areAlike(other, fork)))
    .map((other) => ({ fork: other, route: routes.get(other.name) ?? [] }))
    .sort((a, b) => Number(areAlike(b.fork, fork)) - Number(areAlike(a.fork, fork)));
}

/** The route's last fork gives way to another. So do those before it that then no longer differ from another. */
export function share(shape: Shape, route: Route, other: string): Shape {
  let [result, standIn]: [Shape, string | undefined] = [shape, other];
  for (let length = route.length; length > 0 && standIn; length -= 1) {
    const { fork } = stepAt(result, route.slice(0, length));
    result = redirected(result, new Map([[fork.name, { ...ENDS, next: standIn }]]));
    const before = stepsAlong(result.forks, route)[length - 2]?.fork;
    standIn = before && result.forks.find((each) => each !== before && areAlike(each, before))?.name;
  }
  return result;
}
