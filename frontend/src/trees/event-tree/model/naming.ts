import { Namer } from "../../names";
import type { Fork, Route } from "./shape";

const LONGEST_FORK_NAME = 120;

/** A name from the words, new among `parts`, and the label as it was typed. */
export function namedAmong(parts: readonly { name: string }[], label: string): { name: string; label: string } {
  return { name: new Namer(parts).named(label.toLowerCase()).name, label };
}

/** Names each new fork by its question and, if that is taken, by the answers that lead to it. */
export function forkNamer(forks: readonly Fork[]): (question: string, route: Route) => string {
  const [namer, taken] = [new Namer(forks), new Set(forks.map(({ name }) => name))];
  return (question, route) => {
    const wanted = taken.has(question) && route.length > 0 ? `${question}_after_${route.join("_")}` : question;
    taken.add(question);
    return namer.free([...wanted].slice(0, LONGEST_FORK_NAME).join("").trim());
  };
}
