import { Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { answer, api, type Schemas } from "../api/client";
import { atMost, counted, figure } from "../look/numbers";
import { Refusal } from "../look/states";
import { useProject } from "../projects/project";
import { STAGES, type Stage } from "../risk/sides";
import { useRuns } from "../runs/runs";
import { useSnapshot } from "../sync/context";
import { Rank } from "./columns/assessed";
import { useRatings } from "./ratings";
import type { Risk } from "./risks";

type Summed = Schemas["RegisterTotals"];

const SETTLE_MILLISECONDS = 250;
const FIGURES = ["expected_loss", "expected_delay_days", "expected_fatalities"] as const;

/** The server's totals of these rows. `isStale` while they are those of other rows, or of an earlier state. */
function useTotals(listed: readonly Risk[], isAll: boolean) {
  const [{ id: project, study_revision }, { run }] = [useProject(), useRatings()];
  const isSaving = useSnapshot(({ pending }) => pending > 0);
  const ids = useMemo(
    () =>
      isAll
        ? "all"
        : listed
            .map(({ id }) => id)
            .filter((id) => id > 0)
            .sort((a, b) => a - b)
            .join(),
    [listed, isAll],
  );
  // The study's revision passes over edits that change only words.
  const wanted = `${study_revision} ${run} ${listed.length} ${ids}`;
  const [asked] = useDebouncedValue(wanted, SETTLE_MILLISECONDS);
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ["project", project, "totals", asked],
    queryFn({ signal }) {
      const body = { ids: ids === "all" ? null : ids.split(",").filter(Boolean).map(Number) };
      return answer(
        api.POST("/api/v1/projects/{project}/register/totals/", { params: { path: { project } }, body, signal }),
      );
    },
    enabled: asked === wanted && !isSaving,
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 30_000,
  });
  return { totals: data, error, isStale: isPlaceholderData || asked !== wanted };
}

function leftOut({ only_classes, not_assessed, not_run, not_live }: Summed): string {
  const reasons = [
    only_classes > 0 && `${counted(only_classes, "row")} with only classes`,
    not_assessed > 0 && `${not_assessed.toLocaleString("en-GB")} not fully assessed`,
    not_run > 0 && `${not_run.toLocaleString("en-GB")} waiting for a run`,
    not_live > 0 && `${not_live.toLocaleString("en-GB")} occurred or closed`,
  ].filter(Boolean);
  return reasons.length > 0 ? `Not in them: ${reasons.join(", ")}.` : "";
}

function notesOf(totals: Summed): string {
  const { summed, partly_judged, as_before, only_after } = totals;
  return [
    summed > 0
      ? `Totals of ${counted(summed, "row")} with numbers.`
      : "Totals need a number for both likelihood and consequence.",
    leftOut(totals),
    partly_judged > 0 && `${counted(partly_judged, "row adds", "rows add")} nothing on a scale that has only a class.`,
    as_before > 0 && `After measures, ${counted(as_before, "row has", "rows have")} no new numbers.`,
    only_after > 0 && `${counted(only_after, "row has", "rows have")} numbers only after measures.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The expected figures of the rows shown, before and after measures, and the rows that they lack. */
export function Totals({ listed, isAll }: { listed: readonly Risk[]; isAll: boolean }) {
  const { currency, study_revision, canEdit } = useProject();
  const { totals, error, isStale } = useTotals(listed, isAll);
  const run = useRuns({ follow_up: false }).find(({ id }) => id === totals?.run);
  const headings = [`Expected loss, ${currency}`, "Delay, days", "Deaths"];
  function cell(stage: Stage, name: (typeof FIGURES)[number]): string {
    const parts = totals?.[stage].flatMap(({ [name]: value, exact, basis }) =>
      value === null ? [] : `${exact ? figure(value) : atMost(value)}${basis === "per_year" ? " a year" : ""}`,
    );
    return parts ? parts.join(" and ") || "–" : "…";
  }
  return (
    <section className="register-totals" aria-label="Totals" aria-busy={isStale || !totals}>
      <table>
        <thead>
          <tr>
            <td />
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(["before", "after"] as const).map((stage) => (
            <tr key={stage}>
              <th scope="row">{STAGES[stage]}</th>
              {FIGURES.map((name) => (
                <td key={name}>{cell(stage, name)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div>
        <Refusal error={error} />
        <Text size="xs">{totals && notesOf(totals)}</Text>
        {run && (
          <Text size="xs" {...(run.study_revision < study_revision ? { c: "orange.9", fw: 600 } : { c: "dimmed" })}>
            Rows with trees are as in run {run.number}
            {run.study_revision < study_revision &&
              `, which is older than the last edit${canEdit ? ": press Run" : ""}`}
            .
          </Text>
        )}
      </div>
      <div className="register-legend">
        <span>
          <Rank origin="judged">3</Rank> Judged
        </span>
        <span>
          <Rank origin="computed">3</Rank> Computed
        </span>
      </div>
    </section>
  );
}
