import { Anchor, Box, ColorSwatch, Group, Stack, Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { type ReactNode, useId } from "react";
import { Link } from "react-router";
import { ProfileMarks } from "../../face/log/marks";
import { pageOf } from "../../look/address";
import { atMost, brief, figure, metres } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { INK } from "../../look/theme";
import { useProjectId } from "../../projects/project";
import { lossUnit } from "../units";
import { placed, type Scope } from "./scope";
import "../results.css";

interface Props {
  scope: Scope;
  selected?: string | null;
  onSelect: (section: string | null) => void;
}

interface Span {
  start: number;
  end: number;
}
type Scale = ScaleLinear<number, number>;

const LEFT = 68;
const RIGHT = 22;
const BAND = 22;
const SECTIONS_TOP = BAND + 3;
const PLOT_TOP = SECTIONS_TOP + BAND + 22;
const AXIS_ROOM = 40;
/** The mean width of a letter, in pixels. */
const LETTER = 6.6;

function extent(spans: readonly Span[]): Span {
  return spans.reduce((all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }), {
    start: Number.POSITIVE_INFINITY,
    end: Number.NEGATIVE_INFINITY,
  });
}

/** What these spans, which are in order, leave of the whole. */
function gapsIn(whole: Span, spans: readonly Span[]): Span[] {
  const starts = [whole.start, ...spans.map(({ end }) => end)];
  const gaps = starts.map((start, index) => ({ start, end: spans[index]?.start ?? whole.end }));
  return gaps.filter(({ start, end }) => start < end);
}

/** As much of a label as fits. */
function clipped(label: string, width: number): string {
  const room = Math.floor((width - 6) / LETTER);
  if (label.length <= room) return label;
  return room < 5 ? "" : `${label.slice(0, room - 1)}…`;
}

export function ProfilePanel(props: Props) {
  const project = useProjectId();
  const { report, totals } = props.scope;
  if (!report.study.sections?.length) {
    if (!report.run) return null;
    return (
      <Panel title="Profile">
        <Text size="sm" c="dimmed">
          This run's study has no sections. Add them in{" "}
          <Anchor component={Link} to={pageOf(project, "alignment")}>
            Alignment
          </Anchor>{" "}
          to see where along the tunnel the risk sits.
        </Text>
      </Panel>
    );
  }
  const what = totals.exact ? "Expected loss" : "Not exact: the upper bound of the expected loss";
  const { ahead } = report.result;
  const left = ahead ? ` ${metres(ahead.length)} m are still to be excavated, and the rest is hatched.` : "";
  return (
    <Panel title="Profile" note={`${what} per metre.${left} Choose a stretch to see what drives it.`}>
      <Profile {...props} />
    </Panel>
  );
}

/** Chainage from left to right: the surface on top, the sections beneath, and the risk per metre along them. */
function Profile(props: Props) {
  const { report, totals } = props.scope;
  const { ref, width } = useElementSize();
  const tubes = [...Map.groupBy(placed(report.study.sections), ({ tube }) => tube)].map(([name, sections]) => ({
    name,
    ...extent(sections),
  }));
  // Tubes that run side by side share their chainage. Those that lie far apart would only squeeze each other.
  const whole = extent(tubes);
  const sideBySide = tubes.every(({ start, end }) => 3 * (end - start) >= whole.end - whole.start);
  const perMetre = totals.sections.map(({ loss_per_metre }) => loss_per_metre);
  const [least, most] = [Math.min(0, ...perMetre), Math.max(0, ...perMetre)];
  const bottom = PLOT_TOP + (tubes.length > 1 ? 110 : 170);
  const y = scaleLinear([least, most > least ? most : 1], [bottom, PLOT_TOP]).nice(4);
  const categories = report.study.surface_categories ?? [];
  const colours = new Map(
    categories.map(({ name }, index) => [name, INK.categories[index % INK.categories.length] as string]),
  );
  return (
    <Stack ref={ref} gap="xs" mih={bottom + AXIS_ROOM}>
      {width > 0 &&
        tubes.map((tube) => {
          const { start, end } = sideBySide ? whole : tube;
          return (
            <Box key={tube.name}>
              {tubes.length > 1 && (
                <Text size="sm" fw={600} mb={4} ml={LEFT}>
                  {report.label.tubes(tube.name)}
                </Text>
              )}
              <Tube
                {...props}
                tube={tube.name}
                x={scaleLinear([start, end], [LEFT, width - RIGHT])}
                y={y}
                colours={colours}
              />
            </Box>
          );
        })}
      <Group gap="md" ml={LEFT}>
        {[...colours].map(([name, colour]) => (
          <Group key={name} gap={5}>
            <ColorSwatch color={colour} size={11} radius={2} withShadow={false} />
            <Text size="xs" c="dimmed">
              {report.label.surface_categories(name)}
            </Text>
          </Group>
        ))}
      </Group>
    </Stack>
  );
}

function Tube({
  scope,
  selected,
  onSelect,
  tube,
  x,
  y,
  colours,
}: Props & { tube: string; x: Scale; y: Scale; colours: Map<string, string> }) {
  const { report, risk, totals } = scope;
  const [[, right = 0], [bottom = 0], [first = 0, last = 0]] = [x.range(), y.range(), x.domain()];
  const figures = new Map(totals.sections.map((section) => [section.name, section]));
  const strips = placed(report.study.surface_strips).filter(
    (strip) => strip.tube === tube && strip.end > first && strip.start < last,
  );
  const sections = placed(report.study.sections).filter((section) => section.tube === tube);
  const box = ({ start, end }: Span) => {
    const left = x(Math.max(start, first));
    return { x: left, width: Math.max(x(Math.min(end, last)) - left, 1) };
  };
  const left = report.result.ahead && Map.groupBy(report.result.ahead.stretches, ({ section }) => section);
  const hatching = useId();
  const written = totals.exact ? figure : atMost;
  return (
    <svg
      className="profile"
      width="100%"
      height={bottom + AXIS_ROOM}
      aria-label={`Profile of ${report.label.tubes(tube)}`}
    >
      <pattern id={hatching} width={6} height={6} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <line y2={6} stroke={INK.line} strokeWidth={2} strokeOpacity={0.6} />
      </pattern>
      <Axes x={x} y={y} title={`Loss, ${lossUnit(risk)} per m`} />
      <text x={LEFT - 8} y={15} textAnchor="end">
        Surface
      </text>
      <text x={LEFT - 8} y={SECTIONS_TOP + 15} textAnchor="end">
        Section
      </text>
      {strips.length === 0 && (
        <text x={(LEFT + right) / 2} y={15} textAnchor="middle">
          No surface strips
        </text>
      )}
      {strips.map((strip) => {
        const label = report.label.surface_categories(strip.category);
        return (
          <Band key={strip.start} {...box(strip)} top={0} fill={colours.get(strip.category)} label={label}>
            <title>{`${label}, ${metres(strip.start)}–${metres(strip.end)} m`}</title>
          </Band>
        );
      })}
      {sections.map((section) => {
        const [place, label, chosen] = [box(section), report.label.sections(section.name), section.name === selected];
        const { loss_per_metre = 0, expected_loss = 0 } = figures.get(section.name) ?? {};
        const [top, value] = [Math.min(y(0), y(loss_per_metre)), written(loss_per_metre)];
        const remaining = left ? (left.get(section.name) ?? []) : [section];
        const bars = (scope.ahead ? remaining : [section]).map(box);
        const select = () => onSelect(chosen ? null : section.name);
        return (
          // biome-ignore lint/a11y/useSemanticElements: a drawing cannot hold a button element
          <g
            key={section.name}
            className="profile-stretch"
            role="button"
            tabIndex={0}
            aria-pressed={chosen}
            onClick={select}
            onKeyDown={(event) => {
              if (!["Enter", " "].includes(event.key)) return;
              event.preventDefault();
              select();
            }}
          >
            <title>
              {`${label}, ${metres(section.start)}–${metres(section.end)} m: ${value} ${lossUnit(risk)} per metre, ${written(expected_loss)} in all`}
            </title>
            <rect
              className="profile-stretch-ground"
              {...place}
              y={SECTIONS_TOP}
              height={bottom - SECTIONS_TOP}
              fill="transparent"
            />
            <Band {...place} top={SECTIONS_TOP} fill={chosen ? INK.accent : INK.grid} label={label} dark={chosen} />
            {bars.map((bar) => (
              <g key={bar.x}>
                <rect
                  {...bar}
                  y={top}
                  height={Math.abs(y(loss_per_metre) - y(0))}
                  fill={chosen ? INK.lossSelected : INK.loss}
                  fillOpacity={totals.exact ? 0.9 : 0.45}
                  stroke={bar.width > 4 ? "white" : undefined}
                />
                {clipped(value, bar.width + 4) === value && (
                  <text className="inside" x={bar.x + bar.width / 2} y={top - 5} textAnchor="middle">
                    {value}
                  </text>
                )}
              </g>
            ))}
            {gapsIn(section, remaining).map((gap) => (
              <rect key={gap.start} {...box(gap)} y={PLOT_TOP} height={bottom - PLOT_TOP} fill={`url(#${hatching})`} />
            ))}
          </g>
        );
      })}
      {report.run && <ProfileMarks tube={tube} x={x} y={SECTIONS_TOP + BAND + 8} />}
    </svg>
  );
}

interface BandProps {
  x: number;
  width: number;
  top: number;
  fill: string | undefined;
  label: string;
  dark?: boolean;
  children?: ReactNode;
}

function Band({ x, width, top, fill, label, dark, children }: BandProps) {
  return (
    <g>
      {children}
      <rect x={x} width={width} y={top} height={BAND} fill={fill} stroke={width > 2 ? "white" : undefined} />
      <text className="inside" x={x + width / 2} y={top + 15} textAnchor="middle" style={dark ? { fill: "white" } : {}}>
        {clipped(label, width)}
      </text>
    </g>
  );
}

function Axes({ x, y, title }: { x: Scale; y: Scale; title: string }) {
  const [[left = 0, right = 0], [bottom = 0, top = 0]] = [x.range(), y.range()];
  return (
    <g>
      {y.ticks(4).map((tick) => (
        <g key={tick} transform={`translate(0 ${y(tick)})`}>
          <line x1={left} x2={right} stroke={tick === 0 ? INK.line : INK.grid} />
          <text x={left - 8} dy="0.35em" textAnchor="end">
            {brief(tick)}
          </text>
        </g>
      ))}
      {x.ticks((right - left) / 110).map((tick) => (
        <g key={tick} transform={`translate(${x(tick)} ${bottom})`}>
          <line y2={5} stroke={INK.line} />
          <text y={18} textAnchor="middle">
            {metres(tick)}
          </text>
        </g>
      ))}
      <text x={(left + right) / 2} y={bottom + AXIS_ROOM - 4} textAnchor="middle">
        Chainage, m
      </text>
      <text transform={`translate(11 ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
        {title}
      </text>
    </g>
  );
}
