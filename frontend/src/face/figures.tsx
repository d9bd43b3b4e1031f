/** The parts of which the pages show a result. */
import { Badge, Group, List, Slider, Stack, Text } from "@mantine/core";
import { Fragment, useState } from "react";
import { labels } from "../api/rows";
import { Below, DataTable } from "../look/DataTable";
import { figure, percent } from "../look/numbers";
import { INK } from "../look/theme";
import { COLLAPSE_STATES, levelColour, type Model, NUMERALS, type Result, STATE_COLOURS, scoreText } from "./face";
import "./face.css";

interface Props {
  model: Model;
  result: Result;
}

export function LevelBadge({ model, level }: { model: Pick<Model, "levels">; level: string }) {
  return (
    <Badge bg={levelColour(model, level)} c={INK.text} miw="max-content">
      {level}
    </Badge>
  );
}

export function Peak({ model, result: { peak, peak_hour, level, alarm } }: Props) {
  return (
    <Group component="figure" aria-label="Peak score" gap="xs" m={0}>
      <Text fz={22} fw={600}>
        {scoreText(peak)}
      </Text>
      <LevelBadge model={model} level={level} />
      <Text size="sm" c="dimmed">
        peak score, at hour {figure(peak_hour)}
      </Text>
      {alarm && (
        <Badge color="red.9" variant="filled">
          Above the trigger
        </Badge>
      )}
    </Group>
  );
}

export function CollapseState({ result }: Pick<Props, "result">) {
  return (
    <figure className="state-bars" aria-label="Collapse state" style={{ margin: 0 }}>
      {result.collapse_state.map((chance, place) => (
        <Fragment key={NUMERALS[place]}>
          <Text inherit fw={place + 1 === result.likeliest_state ? 600 : 400}>
            {COLLAPSE_STATES[place]} ({NUMERALS[place]})
          </Text>
          <i style={{ width: `${100 * chance}%`, background: STATE_COLOURS[place] }} />
          <Text inherit ta="right">
            {percent(chance)}
          </Text>
        </Fragment>
      ))}
    </figure>
  );
}

export function Likeliest({ result: { likeliest_state: state, collapse_state } }: Pick<Props, "result">) {
  return (
    <Below>
      Likeliest collapse state: {COLLAPSE_STATES[state - 1]}, {percent(collapse_state[state - 1] ?? 0)}
    </Below>
  );
}

export function Advice({ result }: Pick<Props, "result">) {
  return (
    <Stack gap={4} role="note" aria-label="Advice">
      {result.advice.map((sentence, place) => (
        <Text key={sentence} size="sm" fw={place === 0 ? 600 : 400} className="typed-text">
          {sentence}
        </Text>
      ))}
    </Stack>
  );
}

const MOST_IMPROVEMENTS = 4;

export function Improvements({ model, result }: Props) {
  const helpful = result.improvements.filter(({ peak }) => peak < result.peak - 0.005).slice(0, MOST_IMPROVEMENTS);
  if (helpful.length === 0) return null;
  return (
    <section aria-label="What would help most">
      <Text size="sm" fw={600}>
        What would help most, each by one state
      </Text>
      <List type="ordered" size="sm" spacing={4} mt={4}>
        {helpful.map(({ factor: name, peak, collapse_state }) => {
          const factor = model.factors.find((each) => each.name === name);
          return (
            <List.Item key={name} className="typed-text">
              {factor?.remedy}
              <Below>
                {factor?.label || name}: the peak falls to {scoreText(peak)}, and high risk to{" "}
                {percent(collapse_state[3] ?? 0)}
              </Below>
            </List.Item>
          );
        })}
      </List>
    </section>
  );
}

export function HourSlider({ result, onHour }: Pick<Props, "result"> & { onHour: (hour: number) => void }) {
  const [held, hold] = useState<number | null>(null);
  function move(hour: number) {
    hold(hour);
    onHour(hour);
  }
  function release(hour: number) {
    hold(null);
    onHour(hour);
  }
  const last = result.outline.at(-1)?.[0] ?? 0;
  return (
    <Slider
      thumbLabel="Hour of the cycle"
      max={last}
      step={last < 24 ? 0.25 : 1}
      value={held ?? result.at_hour.hour}
      onChange={move}
      onChangeEnd={release}
    />
  );
}

const FIRST = 8;

/** The factors at the chosen hour: by their part of the score, or by weight times exposure. */
export function Leading({ model, result, by }: Props & { by: "score" | "weighted_exposure" }) {
  const labelOf = labels(model.factors);
  const observed = new Set(result.factors.flatMap(({ name, observed }) => (observed ? [name] : [])));
  const rows = result.at_hour.factors.filter((each) => each[by] > 0).sort((a, b) => b[by] - a[by]);
  if (rows.length === 0) return <Text size="sm">No factor is exposed at this hour.</Text>;
  return (
    <DataTable
      rows={rows}
      rowKey={({ name }) => name}
      first={FIRST}
      columns={[
        {
          name: "Factor",
          cell: ({ name }) => (
            <span className="typed-text">
              {labelOf(name)}{" "}
              {!observed.has(name) && (
                <Text span size="xs" c="dimmed">
                  not observed
                </Text>
              )}
            </span>
          ),
        },
        { name: "Exposure", numeric: true, cell: ({ exposure }) => figure(exposure, 2) },
        { name: "Weight × exposure", numeric: true, cell: (row) => figure(row.weighted_exposure) },
        { name: "Share of the score", numeric: true, cell: ({ share }) => percent(share) },
      ]}
    />
  );
}
