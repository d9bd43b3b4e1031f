import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import { useChoice } from "../look/address";
import { STAGES } from "../risk/sides";
import type { Computed } from "./report";
import { type Scope, scopeOf } from "./risk/scope";

/** The whole risk, after measures unless the reader chooses before, and the control for that. Some risk has numbers. */
export function useStage(report: Computed): [Scope, ReactNode] {
  const [stage, choose] = useChoice("stage");
  const scope = scopeOf(report, null, null, stage ?? "after") as Scope;
  const control = Boolean(report.result.after_measures?.risks.length && report.result.risk?.risks.length) && (
    <SegmentedControl
      aria-label="Stage"
      data={Object.entries(STAGES).map(([value, label]) => ({ value, label }))}
      value={scope.stage}
      onChange={choose}
    />
  );
  return [scope, control];
}
