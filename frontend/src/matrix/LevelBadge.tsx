import type { Schemas } from "../api/client";
import { filled } from "./colours";
import "./matrix.css";

interface Props {
  level: string;
  /** All of the matrix's levels, from the lowest. */
  levels: readonly Schemas["Level"][];
}

export function fillOf({ level, levels }: Props): string | undefined {
  return levels.find(({ name }) => name === level)?.colour;
}

/** One bar for each level reached, so that a rating can be read without its colour. */
export function Bars({ level, levels }: Props) {
  const reached = levels.findIndex(({ name }) => name === level);
  return (
    <span className="rating-bars" aria-hidden>
      {levels.map((each, index) => (
        <i
          key={each.name}
          data-reached={index <= reached}
          style={{ height: `${(100 * (index + 1)) / levels.length}%` }}
        />
      ))}
    </span>
  );
}

export function LevelBadge(props: Props) {
  return (
    <span className="rating" style={filled(fillOf(props))} title={props.level}>
      <Bars {...props} />
      <span>{props.level}</span>
    </span>
  );
}
