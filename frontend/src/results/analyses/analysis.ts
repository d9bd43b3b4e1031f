/**
 * An analysis is part of a run's result, or else of a follow-up: a run of the same frozen study with other options.
 * What anyone has asked for once is there for all who may read the project.
 */
import { useMutation, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { useChoice } from "../../look/address";
import { useProject } from "../../projects/project";
import { budgetsOf, isUnderWay, type Run, type RunOptions, useRunRequest, useRuns } from "../../runs/runs";
import { type Report, type Result, resultQuery } from "../report";
import type { Subject } from "./subjects";

type Option = "cut_sets" | "path_sets" | "importance" | "over_time" | "samples" | "tornado" | "sweep";

/** These have no default, so a form asks for them. */
const FROM_A_FORM: Option[] = ["samples", "sweep"];

export const WHOLE_LOSS: Subject = { kind: "loss", name: "", top: null, section: null };

/** A study that was solved within this time is analysed as soon as its view is opened. */
const QUICK_SECONDS = 2;
/** About one for each pixel of the chart. */
const TIME_POINTS = 1001;

export interface Analysis {
  report: Report;
  /** The run that was last asked for this analysis, in whatever state. */
  run: Run | undefined;
  /** The last one that has a result, which stays on show while the next is under way. */
  shown: { run: Run; result: Result } | undefined;
  busy: boolean;
  refusal: Error | null;
  /** Shows the analysis with these options changed, computing it unless that has been done. Throws a refusal. */
  ask: (changes?: RunOptions) => Promise<void>;
}

function covers({ options }: Run, { kind, top, section }: Subject, report: Report): boolean {
  if (kind !== "gate") return true;
  const isTop = top !== report.run.options.top && report.result.fault_trees.some((tree) => tree.top === top);
  return options.section === section && (options.top === top || (options.top === null && isTop));
}

function isUnfiltered({ options }: Run): boolean {
  return !(options.offset || options.max_order || options.cut_off || options.containing);
}

/** Only the options that bear on one analysis are carried from one of its runs to the next. */
function settingsOf({ options }: Run, option: Option): RunOptions {
  const { max_order, cut_off, containing, offset, limit, samples, sampling, seed } = options;
  if (option === "samples") return { samples, sampling, seed };
  if (option === "tornado") return { swing: options.swing };
  return option.endsWith("sets") ? { max_order, cut_off, containing, offset, limit } : {};
}

export function useAnalysis(report: Report, subject: Subject, option: Option): Analysis {
  const [project, request] = [useProject(), useRunRequest()];
  const [pinned, pin] = useChoice("analysis");
  const family = useRuns({ number: report.run.number });
  const runs = family.filter((each) => each.options[option] && covers(each, subject, report));
  const run = runs.find(({ id }) => String(id) === pinned) ?? runs.find(isUnfiltered) ?? runs[0];
  const done = run?.state === "succeeded" ? run : runs.find(({ state }) => state === "succeeded");
  const { data: shown, error } = useQuery({
    ...resultQuery(project.id, done?.id ?? 0),
    queryKey: ["project", project.id, "analysis", done?.id],
    queryFn: async () => ({ run: done as Run, result: await resultQuery(project.id, done?.id ?? 0).queryFn() }),
    enabled: done !== undefined,
    placeholderData: (before) => (runs.some(({ id }) => id === before?.run.id) ? before : undefined),
  });

  const start = useMutation({
    mutationFn: (options: RunOptions) => request(options, report.run),
  });
  async function ask(changes: RunOptions = {}) {
    const options = {
      ...(!FROM_A_FORM.includes(option) && { [option]: true }),
      ...(option === "over_time" && { time_points: TIME_POINTS }),
      ...budgetsOf(run ?? report.run),
      ...(run && settingsOf(run, option)),
      ...changes,
    };
    const same = (each: Run) =>
      Object.entries(options).every(([name, value]) => String(each.options[name as Option]) === String(value));
    start.reset();
    const known = runs.find((each) => (each.state === "succeeded" || isUnderWay(each)) && same(each));
    const { id } = known ?? (await start.mutateAsync({ ...options, top: subject.top, section: subject.section }));
    // The user may have left for another page by now, and must not be brought back.
    if (window.location.pathname.endsWith("/results") && (known || run)) pin(String(id));
  }

  const automatic = project.canEdit && !run && !FROM_A_FORM.includes(option) && report.result.seconds < QUICK_SECONDS;
  const begin = useEffectEvent(() => void ask().catch(() => {}));
  useEffect(() => {
    // The delay lets a glance pass through a view, and React mount it twice, without a run.
    const timer = automatic ? window.setTimeout(begin, 50) : undefined;
    return () => window.clearTimeout(timer);
  }, [automatic]);

  const refusal = start.error ?? error;
  const reading = done !== undefined && shown?.run.id !== done.id && !error;
  const busy = start.isPending || reading || (run ? isUnderWay(run) : automatic && !refusal);
  return { report, run, shown, busy, refusal, ask };
}

/** Tells one analysis from another, so that nothing typed or asked for one is kept for the next. */
export function keyOf({ run }: Report, { kind, name, section }: Subject): string {
  return JSON.stringify([run.id, kind, name, section]);
}
