/** The small things that the cycle's lists share. */
import { Anchor, Badge, Text } from "@mantine/core";
import { IconFlagFilled } from "@tabler/icons-react";
import { Link } from "react-router";
import { pageOf } from "../look/address";
import { moment } from "../look/numbers";
import { day } from "./days";
import type { Flag } from "./flags";
import "./cycle.css";

export function Due({ on, overdue }: { on: string | null; overdue: boolean }) {
  return (
    <>
      {on ? day(on) : "–"}
      {overdue && (
        <Badge color="red" ml={6} styles={{ label: { overflow: "visible" } }}>
          Overdue
        </Badge>
      )}
    </>
  );
}

export function RiskLink({ project, name, label }: { project: number; name: string; label?: string }) {
  return (
    <Text size="sm" lineClamp={2} className="own-words">
      <Anchor component={Link} to={pageOf(project, "register", { risk: name, tab: "management" })}>
        {name}
      </Anchor>{" "}
      {label}
    </Text>
  );
}

function occasion({ at, by, run_number }: Flag["raised"]): string {
  return `${moment(at)} by ${run_number === null ? `an edit of ${by.name}` : `run ${run_number}`}`;
}

export function FlagText({ flag: { title, message, raised, cleared } }: { flag: Flag }) {
  return (
    <div className="own-words">
      <Text size="sm">
        {!cleared && <IconFlagFilled size={13} color="var(--mantine-color-error)" aria-hidden />} <b>{title}</b> ·{" "}
        {message}
      </Text>
      <Text size="xs" c="dimmed">
        Raised {occasion(raised)}.{cleared && ` Cleared ${occasion(cleared)}. ${cleared.reason}`}
      </Text>
    </div>
  );
}
