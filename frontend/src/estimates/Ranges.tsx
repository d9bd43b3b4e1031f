import { useElementSize } from "@mantine/hooks";
import type { ReactNode } from "react";
import { brief, figure } from "../look/numbers";
import { axisOver, type Scale } from "./axis";
import "./ranges.css";

export interface Range {
  name: string;
  /** One for each level, rising. */
  values: readonly number[];
  kind?: "pool" | "own";
  note?: ReactNode;
}

interface Props {
  ranges: readonly Range[];
  levels: readonly number[];
  scale: Scale;
  unit: string;
  trueValue?: number | null;
}

const TICK_PIXELS = 64;

/** Estimates side by side on one axis: a bar from the lowest level to the highest, and a dot at the median. */
export function Ranges({ ranges, levels, scale, unit, trueValue = null }: Props) {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const all = [...ranges.flatMap(({ values }) => values), ...(trueValue === null ? [] : [trueValue])];
  const { at, ticks } = axisOver(all, scale, Math.min(8, Math.max(3, Math.floor(width / TICK_PIXELS))));
  const left = (value: number) => ({ left: `${at(value)}%` });
  const isBrief = new Set(ticks.map(brief)).size === ticks.length;
  const title = [unit, scale === "log" && "log scale", trueValue !== null && `┆ true value ${figure(trueValue, 6)}`];
  return (
    <div className="ranges">
      {ranges.map(({ name, values, kind, note }, row) => {
        const [low = 0, high = 0] = [values[0], values.at(-1)];
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: rows without names have nothing else to tell them apart
          <div key={row} className="range" data-kind={kind}>
            <div className="range-name">
              {name} {note && <small>{note}</small>}
            </div>
            <div className="range-values">{values.map((value) => figure(value, 4)).join(" · ")}</div>
            <div className="range-track" aria-hidden>
              {ticks.map((tick) => (
                <i key={tick} className="range-grid" style={left(tick)} />
              ))}
              <i className="range-bar" style={{ ...left(low), width: `${at(high) - at(low)}%` }} />
              {values.map((value, index) => (
                <i
                  key={levels[index]}
                  className={levels[index] === 0.5 ? "range-dot" : "range-tick"}
                  style={left(value)}
                />
              ))}
              {trueValue !== null && <i className="range-true" style={left(trueValue)} />}
            </div>
          </div>
        );
      })}
      <div className="range">
        <div ref={ref} className="range-axis">
          {ticks.map((tick) => (
            <span key={tick} style={left(tick)} aria-hidden>
              {isBrief ? brief(tick) : figure(tick, 12)}
            </span>
          ))}
          {title.filter(Boolean).join(", ")}
        </div>
      </div>
    </div>
  );
}
