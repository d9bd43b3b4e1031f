import type { Schemas } from "../api/client";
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
  return (
    <span className="rating-bars" aria-hidden>
      {levels.map((each, index) => (
        <i
          key={each.name}
          data-reached={index <= levels.findIndex(({ name }) => name === level)}
          style={{ height: `${(100 * (index + 1)) / levels.length}%` }}
        />
      ))}
    </span>
  );
}

export function LevelBadge(props: Props) {
  return (
    <span className="rating" style={{ background: fillOf(props) }}>
      <Bars {...props} />
      {props.level}
    </span>
  );
}
