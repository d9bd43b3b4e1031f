import { useElementSize } from "@mantine/hooks";
import { scaleLinear } from "d3-scale";
import { shown } from "../../api/rows";
import { metres } from "../../look/numbers";
import { INK } from "../../look/theme";
import { useSnapshot } from "../../sync/context";
import { type Assessment, useModel } from "../face";
import { LevelBands } from "../LevelBands";
import { ALARM, Mark } from "./marks";
import "../face.css";

const [LEFT, RIGHT, TOP, BOTTOM] = [44, 24, 26, 190];

/** Each assessment's peak at its chainage, under the tube's sections. */
export function LogProfile({ tube, own, whole }: { tube: string | null; own: Assessment[]; whole: boolean }) {
  const [model, { ref, width }] = [useModel(), useElementSize()];
  const sections = useSnapshot(({ copy }) => copy.sections).filter((section) => section.tube === tube);
  const places = own.flatMap(({ chainage }) => [chainage - 5, chainage + 5]);
  const ends = whole && sections.length > 0 ? sections.flatMap(({ start, end }) => [start, end]) : places;
  const x = scaleLinear([Math.min(...ends), Math.max(...ends)], [LEFT, width - RIGHT]).clamp(true);
  const y = scaleLinear(
    [0, 1.15 * Math.max(model.levels.at(-1)?.start ?? 0, ...own.map(({ peak }) => peak))],
    [BOTTOM, TOP],
  );
  return (
    <div ref={ref} style={{ height: BOTTOM + 36 }}>
      {width > 0 && (
        <svg className="cycle-chart" width={width} height={BOTTOM + 36} aria-label="Peak scores along the tunnel">
          {sections.map((section) => {
            const [left, room] = [x(section.start), x(section.end) - x(section.start)];
            return (
              <g key={section.id}>
                <rect x={left} width={room} height={22} fill={INK.grid} stroke="white" />
                <text x={left + room / 2} y={15} textAnchor="middle">
                  {room > 7 * shown(section).length && shown(section)}
                </text>
              </g>
            );
          })}
          <LevelBands model={model} left={LEFT} right={width - RIGHT} y={y} />
          {model.trigger_score !== null && (
            <line
              x1={LEFT}
              x2={width - RIGHT}
              y1={y(model.trigger_score)}
              y2={y(model.trigger_score)}
              stroke={ALARM}
              strokeDasharray="4 3"
            />
          )}
          {x.ticks(width / 120).map((tick) => (
            <text key={tick} x={x(tick)} y={BOTTOM + 16} textAnchor="middle">
              {metres(tick)}
            </text>
          ))}
          <text x={width / 2} y={BOTTOM + 33} textAnchor="middle">
            Chainage, m
          </text>
          {own.map((each) => (
            <Mark key={each.id} assessment={each} x={x(each.chainage)} y={y(each.peak)} />
          ))}
        </svg>
      )}
    </div>
  );
}
