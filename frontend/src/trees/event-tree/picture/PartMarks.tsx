import { IconAlertTriangleFilled, IconMessageCircleFilled } from "@tabler/icons-react";
import type { Problem } from "../../../api/client";
import type { Visitor } from "../../../together/presence";
import { useThreads } from "../../../together/threads";
import { Visitors } from "../../../together/Visitors";
import type { Editor } from "../editor";
import type { Branch, Fork, Tree } from "../model/shape";

/** What is shown on the tree besides its own fields. */
export interface Marks {
  /** The parts with open comments. */
  discussed: ReadonlySet<string | null>;
  visitors: readonly Visitor[];
  /** By the name of the fork. */
  problems: ReadonlyMap<string | undefined, string>;
}

/** The fork, and maybe the branch, of this tree that a problem is about. */
export function culpritOf(tree: Tree, { collection, item, field }: Problem): { fork?: Fork; branch?: Branch } {
  const [, fork, branch] = /^forks\.(\d+)(?:\.branches\.(\d+))?/.exec(field ?? "") ?? [];
  const found = collection === "event_trees" && item === tree.name ? tree.forks[Number(fork)] : undefined;
  return { fork: found, branch: found?.branches[Number(branch)] };
}

export function useMarks({ tree, live }: Editor, visitors: readonly Visitor[]): Marks {
  const open = useThreads().filter(
    (each) => !each.resolved && each.collection === "event_trees" && each.row === tree.id,
  );
  const problems = live.overtaken ? [] : (live.figures?.problems ?? []);
  return {
    discussed: new Set(open.map(({ part }) => part)),
    visitors,
    problems: new Map(problems.map((problem) => [culpritOf(tree, problem).fork?.name, problem.message])),
  };
}

export function PartMarks({ marks, part, problem }: { marks: Marks; part: string; problem?: string | false }) {
  return (
    <>
      {problem && <IconAlertTriangleFilled size={13} color="#d9480f" title={problem} />}
      {marks.discussed.has(part) && (
        <IconMessageCircleFilled size={13} color="var(--ink-accent)" title="Has open comments" />
      )}
      <Visitors visitors={marks.visitors.filter(({ item }) => item === part)} size={18} />
    </>
  );
}
