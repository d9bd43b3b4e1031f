import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { brief, counted } from "../look/numbers";
import type { Placed } from "./arrangement";
import { filled } from "./colours";
import { Bars, fillOf } from "./LevelBadge";

export interface Naming {
  /** A risk's title, by its reference. */
  titleOf?: (risk: string) => string;
  /** Makes each risk a link. */
  addressOf?: (risk: string) => string;
}

interface Props extends Naming {
  name: string;
  /** An opportunity's cell has none. */
  level?: string;
  levels: readonly Schemas["Level"][];
  risks: Placed[];
  /** How many risks it can name. More are counted. */
  room: number;
  /** Keeps its middle free for arrows. */
  cornered: boolean;
  chosen: boolean;
  onClick?: () => void;
  children?: ReactNode;
}

export function Square({ name, level, levels, risks, room, cornered, chosen, onClick, children, ...naming }: Props) {
  const computed = risks.filter((placed) => placed.computed).length;
  const contents = [level, counted(risks.length, "risk"), computed > 0 && `${computed} computed`];
  const label = `${name}: ${contents.filter(Boolean).join(", ")}`;
  return (
    <td className="matrix-cell" style={filled(level && fillOf({ level, levels }))} aria-label={label} title={label}>
      {onClick && <button type="button" aria-label={label} aria-pressed={chosen} onClick={onClick} />}
      {level && <Bars level={level} levels={levels} />}
      <div className="matrix-marks" data-cornered={cornered}>
        {risks.length > room ? (
          <>
            <Count count={computed} computed />
            <Count count={risks.length - computed} computed={false} />
          </>
        ) : (
          risks.map((placed) => <Marker key={placed.risk} {...placed} {...naming} />)
        )}
      </div>
      {children}
    </td>
  );
}

function Count({ count, computed }: { count: number; computed: boolean }) {
  return (
    count > 0 && (
      <span className="matrix-risk" data-computed={computed} data-count>
        {count < 10_000 ? count : brief(count)}
      </span>
    )
  );
}

export function Marker({ risk, computed, titleOf, addressOf }: Placed & Naming) {
  const title = `${titleOf?.(risk) ?? risk} (${computed ? "computed" : "judged"})`;
  const look = { className: "matrix-risk", "data-computed": computed, title };
  return addressOf ? (
    <Link to={addressOf(risk)} {...look}>
      {risk}
    </Link>
  ) : (
    <span {...look}>{risk}</span>
  );
}
