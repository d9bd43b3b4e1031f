/** Assessments along the chainage. */
import { useQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { pageOf } from "../../look/address";
import { metres, moment } from "../../look/numbers";
import { INK } from "../../look/theme";
import { useProjectId } from "../../projects/project";
import { useSnapshot } from "../../sync/context";
import { type Assessment, logQuery, scoreText } from "../face";

export const ALARM = "#b8453c";

/** An alarm is a triangle, filled while it is open. Any other is a dot. */
export function Mark({ assessment, x, y }: { assessment: Assessment; x: number; y: number }) {
  const { id, chainage, at, peak, level, alarm, open } = assessment;
  const title = `The face at ${metres(chainage)} m, ${moment(at)}: ${scoreText(peak)}, ${level}${open ? ". Its alarm is open" : ""}`;
  return (
    <Link to={pageOf(useProjectId(), `face/log/${id}`)} aria-label={title} tabIndex={open ? 0 : -1}>
      <title>{title}</title>
      {alarm ? (
        <path d={`M${x},${y - 6} l6,11 h-12 z`} fill={open ? ALARM : "white"} stroke={ALARM} strokeWidth={1.5} />
      ) : (
        <circle cx={x} cy={y} r={3.5} fill={INK.accent} stroke="white" />
      )}
    </Link>
  );
}

/** Those of one tube, with the alarms last so that they lie on top. */
export function marked(log: readonly Assessment[], tube: string | null): Assessment[] {
  const rank = ({ alarm, open }: Assessment) => Number(alarm !== null) + Number(open);
  return log.filter((each) => !each.withdrawn && each.tube === tube).sort((a, b) => rank(a) - rank(b));
}

/** A row of marks in the project's profile. */
export function ProfileMarks({ tube, x, y }: { tube: string; x: (chainage: number) => number; y: number }) {
  const hasModel = useSnapshot(({ copy }) => copy.face_models.length > 0);
  const own = marked(useQuery({ ...logQuery(useProjectId()), enabled: hasModel }).data ?? [], tube);
  if (own.length === 0) return null;
  return (
    <g>
      <text x={60} y={y + 4} textAnchor="end">
        Face
      </text>
      {own.map((each) => (
        <Mark key={each.id} assessment={each} x={x(each.chainage)} y={y} />
      ))}
    </g>
  );
}
