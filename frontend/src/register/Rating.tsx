import { words } from "../look/numbers";
import "./matrix.css";

const FILLS = ["#e3f0e1", "#f7f2cf", "#fadcb4", "#f2b8b0"];

interface Props {
  level: string;
  /** All of the matrix's levels, from the lowest. */
  levels: readonly string[];
}

export function fillOf({ level, levels }: Props): string | undefined {
  return FILLS[Math.round((levels.indexOf(level) * (FILLS.length - 1)) / Math.max(1, levels.length - 1))];
}

/** One bar for each level reached, so that a rating can be read without its colour. */
export function Bars({ level, levels }: Props) {
  return (
    <span className="rating-bars" aria-hidden>
      {levels.map((each, index) => (
        <i
          key={each}
          data-reached={index <= levels.indexOf(level)}
          style={{ height: `${(100 * (index + 1)) / levels.length}%` }}
        />
      ))}
    </span>
  );
}

export function Rating(props: Props) {
  return (
    <span className="rating" style={{ background: fillOf(props) }}>
      <Bars {...props} />
      {words(props.level)}
    </span>
  );
}
