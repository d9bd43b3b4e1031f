import { Alert, Anchor } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { Link } from "react-router";
import { labels } from "../api/rows";
import { pageOf } from "../look/address";
import { useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import type { Contradiction } from "./figures";

export function Contradictions({ found }: { found: readonly Contradiction[] }) {
  const [project, { gates }] = [useProjectId(), useWorkingCopy()];
  if (found.length === 0) return null;
  const labelOf = labels(gates);
  return (
    <Alert color="yellow.9" icon={<IconAlertTriangle size={18} />} p="xs" title="The fault trees disagree">
      {found.map(({ line, event, top, section, common_cause, run, out_of_date }) => (
        <div key={`${line} ${top} ${common_cause}`}>
          {line} is marked redundant, but in run {run}
          {out_of_date && ", which is out of date,"}{" "}
          {common_cause ? "one common cause of its event" : "its event alone"} leads to{" "}
          <Anchor component={Link} to={pageOf(project, "trees/fault-tree", { top, node: event })}>
            {labelOf(top)}
          </Anchor>
          {section && ` in section ${section}`}.
        </div>
      ))}
    </Alert>
  );
}
