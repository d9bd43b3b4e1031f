import { Box, SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import { shown } from "../api/rows";
import { useChoice } from "../look/address";
import { Legend, patch } from "../look/Legend";
import { percent } from "../look/numbers";
import { Panel } from "../look/Page";
import { INK } from "../look/theme";
import { COLLAPSE_STATES, FACTOR_STATES, type Model, NUMERALS, type Result, STATE_COLOURS } from "./face";
import "./face.css";

const [ROW, GAP, WIDTH] = [30, 10, 1080];
const COLUMNS = { factor: { x: 1, width: 400 }, group: { x: 490, width: 250 }, collapse: { x: 829, width: 250 } };
const WAYS = [
  { value: "forward", label: "As observed" },
  { value: "backward", label: "Given a collapse" },
];

const cut = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const spoken = (states: number[], words: string[]) =>
  states.map((chance, place) => `${words[place]} ${percent(chance)}`).join(", ");

function Link({ from, to, weight }: { from: [number, number]; to: [number, number]; weight: number }) {
  const middle = (from[0] + to[0]) / 2;
  return (
    <path
      d={`M${from} C${middle},${from[1]} ${middle},${to[1]} ${to}`}
      fill="none"
      stroke={INK.line}
      strokeWidth={0.6 + 7 * weight}
      strokeOpacity={0.7}
    />
  );
}

function Inner({
  column,
  y,
  title,
  states,
}: {
  column: { x: number; width: number };
  y: number;
  title: string;
  states: number[];
}) {
  return (
    <g transform={`translate(${column.x} ${y - 42})`}>
      <title>{`${title}: ${spoken(states, COLLAPSE_STATES)}`}</title>
      <rect width={column.width} height={84} rx={4} fill="white" stroke={INK.line} />
      <text x={8} y={16} fontWeight={600}>
        {cut(title, 36)}
      </text>
      {states.map((chance, place) => (
        <g key={NUMERALS[place]} transform={`translate(8 ${23 + 14.5 * place})`}>
          <text className="faint" y={10}>
            {COLLAPSE_STATES[place]}
          </text>
          <rect x={72} width={Math.max(105 * chance, 1)} y={1} height={10} fill={STATE_COLOURS[place]} />
          <text className="faint" x={column.width - 16} y={10} textAnchor="end">
            {percent(chance)}
          </text>
        </g>
      ))}
    </g>
  );
}

function Leaf({ y, title, states, observed }: { y: number; title: string; states: number[]; observed: boolean }) {
  const { x, width } = COLUMNS.factor;
  return (
    <g transform={`translate(${x} ${y - 13})`}>
      <title>{`${title}: ${spoken(states, FACTOR_STATES)}`}</title>
      <rect
        width={width}
        height={26}
        rx={4}
        fill="white"
        stroke={INK.line}
        strokeDasharray={observed ? undefined : "3 3"}
      />
      <text x={8} y={17}>
        {cut(title, 34)}
      </text>
      {!observed && (
        <text className="faint" x={width - 84} y={17} textAnchor="end">
          not observed
        </text>
      )}
      {states.map((chance, place) => (
        <rect
          key={NUMERALS[place]}
          x={width - 76 + 18 * place}
          width={15}
          y={23 - Math.max(20 * chance, 1)}
          height={Math.max(20 * chance, 1)}
          fill={STATE_COLOURS[place]}
        />
      ))}
    </g>
  );
}

/** Factors, their groups and the collapse, each with the probabilities of its states. */
export function Network({ model, result, actions }: { model: Model; result: Result; actions?: ReactNode }) {
  const [way, choose] = useChoice("inference");
  const field = way === "backward" ? "given_collapse" : "states";
  let height = 0;
  const blocks = result.groups.flatMap((node) => {
    const group = model.groups.find(({ name }) => name === node.name);
    const factors = model.factors
      .filter((each) => each.group === node.name)
      .flatMap((factor) =>
        result.factors.filter(({ name }) => name === factor.name).map((found) => ({ factor, found })),
      );
    const room = Math.max(factors.length, 3) * ROW;
    height += room + GAP;
    return group ? [{ group, node, factors, y: height - GAP - room / 2 }] : [];
  });
  const right = (column: keyof typeof COLUMNS) => COLUMNS[column].x + COLUMNS[column].width;
  const controls = (
    <>
      <SegmentedControl aria-label="Inference" data={WAYS} value={way ?? "forward"} onChange={choose} />
      {actions}
    </>
  );
  return (
    <Panel
      title="Network"
      note="A line is as thick as its weight. “Given a collapse” shows each node once the collapse is known to be in its worst state."
      actions={controls}
    >
      <Legend
        entries={FACTOR_STATES.map((word, place) => [
          patch(STATE_COLOURS[place] ?? ""),
          `${word} (${NUMERALS[place]})`,
        ])}
      />
      <Box style={{ overflowX: "auto" }}>
        <svg
          className="face-network"
          viewBox={`0 0 ${WIDTH} ${height}`}
          style={{ minWidth: 760, maxWidth: WIDTH }}
          aria-label="The Bayesian network"
        >
          {blocks.map(({ group, node, factors, y }) => (
            <g key={group.name}>
              <Link from={[right("group"), y]} to={[COLUMNS.collapse.x, height / 2]} weight={node.weight} />
              {factors.map(({ factor, found }, place) => {
                const own = y + ROW * (place - (factors.length - 1) / 2);
                return (
                  <g key={factor.name}>
                    <Link from={[right("factor"), own]} to={[COLUMNS.group.x, y]} weight={found.weight} />
                    <Leaf y={own} title={shown(factor)} states={found[field]} observed={found.observed} />
                  </g>
                );
              })}
              <Inner column={COLUMNS.group} y={y} title={shown(group)} states={node[field]} />
            </g>
          ))}
          <Inner
            column={COLUMNS.collapse}
            y={height / 2}
            title="Collapse"
            states={way === "backward" ? [0, 0, 0, 1] : result.collapse_state}
          />
        </svg>
      </Box>
    </Panel>
  );
}
