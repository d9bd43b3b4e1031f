import { Button, Group, SegmentedControl, Select, Stack, TextInput } from "@mantine/core";
import { useMemo, useRef } from "react";
import type { Schemas } from "../../api/client";
import { choices } from "../../api/rows";
import { useDraft } from "../../editing/draft";
import { useChoice } from "../../look/address";
import { Chart, type ChartOption } from "../../look/Chart";
import { brief, figure, typed } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { INK } from "../../look/theme";
import { useProject } from "../../projects/project";
import { Analysed, asking, LeftOut } from "../analyses/Analysed";
import { type Analysis, useAnalysis, WHOLE_LOSS } from "../analyses/analysis";
import type { Report } from "../report";
import type { Point } from "../risk/steps";
import { type Effect, effectTitle, Tornado } from "./Tornado";

const EFFECTS = [
  { value: "expected_loss", label: "Loss" },
  { value: "expected_fatalities", label: "Fatalities" },
];
const SWINGS = [0.1, 0.25, 0.5, 1].map((swing) => ({ value: String(swing), label: `± ${100 * swing} %` }));

export function SensitivityView({ report }: { report: Report }) {
  const { canEdit } = useProject();
  const [tornado, sweep] = [useAnalysis(report, WHOLE_LOSS, "tornado"), useAnalysis(report, WHOLE_LOSS, "sweep")];
  const [chosen, choose] = useChoice("effect");
  const effect: Effect = chosen === "expected_fatalities" ? chosen : "expected_loss";
  const below = useRef<HTMLDivElement>(null);
  function follow(input: string) {
    asking(sweep, { sweep: input, sweep_from: null, sweep_to: null, sweep_section: null })();
    below.current?.scrollIntoView({ behavior: "smooth" });
  }
  const actions = (
    <>
      {canEdit && (
        <Select
          size="xs"
          w={100}
          aria-label="Swing of an input that has no range"
          data={SWINGS}
          value={String(tornado.run?.options.swing ?? 0.25)}
          onChange={(swing) => asking(tornado, { swing: Number(swing) })()}
        />
      )}
      <SegmentedControl aria-label="Figure" data={EFFECTS} value={effect} onChange={choose} />
    </>
  );
  return (
    <Stack>
      <Panel
        title="Tornado"
        note="The risk before measures, as one input at a time goes from low to high."
        actions={actions}
      >
        <Analysed analysis={tornado} action="Vary the inputs">
          {(result) =>
            result.risk?.tornado ? (
              <Tornado report={{ ...report, result }} effect={effect} onSweep={canEdit ? follow : undefined} />
            ) : (
              <LeftOut />
            )
          }
        </Analysed>
      </Panel>
      <div ref={below}>
        <Panel title="Sweep" note="The same risk, as one input runs through a range.">
          {canEdit && <SweepForm analysis={sweep} bars={tornado.shown?.result.risk?.tornado?.bars ?? []} />}
          <Analysed analysis={sweep}>
            {({ risk }) =>
              risk?.sweep ? (
                <SweepChart sweep={risk.sweep} effect={effect} title={effectTitle(effect, risk)} />
              ) : (
                <LeftOut />
              )
            }
          </Analysed>
        </Panel>
      </div>
    </Stack>
  );
}

function SweepForm({ analysis: { report, run, busy, ask }, bars }: { analysis: Analysis; bars: Schemas["Bar"][] }) {
  const { sweep = null, sweep_from = null, sweep_to = null, sweep_section = null } = run?.options ?? {};
  const current = { sweep, sweep_section, sweep_from: typed(sweep_from ?? ""), sweep_to: typed(sweep_to ?? "") };
  const draft = useDraft(current, (changes, seen) => {
    const { sweep_from: from, sweep_to: to, ...rest } = { ...seen, ...changes };
    return ask({ ...rest, sweep_from: from || null, sweep_to: to || null });
  });
  const { parameters = [], events = [], sections = [] } = report.study;
  const inputs = [
    ...[...parameters, ...events].map(({ name, label }) => ({
      value: name,
      label: label ? `${label} (${name})` : name,
    })),
    ...bars.flatMap(({ input, place }) => (place ? [{ value: input, label: input }] : [])),
  ];
  return (
    <form onSubmit={draft.submit}>
      <Group gap="xs" align="flex-end">
        <Select
          size="xs"
          w={320}
          label="Input"
          searchable
          data={inputs}
          value={draft.values.sweep}
          onChange={(value) => draft.set({ sweep: value })}
        />
        <TextInput size="xs" w={110} label="From" placeholder="Its low end" {...draft.text("sweep_from")} />
        <TextInput size="xs" w={110} label="To" placeholder="Its high end" {...draft.text("sweep_to")} />
        {sections.length > 1 && (
          <Select
            size="xs"
            w={180}
            label="In"
            placeholder="Every section"
            clearable
            data={choices(sections)}
            value={draft.values.sweep_section}
            onChange={(value) => draft.set({ sweep_section: value })}
          />
        )}
        <Button type="submit" loading={busy} disabled={!draft.values.sweep}>
          Sweep it
        </Button>
      </Group>
    </form>
  );
}

function SweepChart({ sweep, effect, title }: { sweep: Schemas["Sweep"]; effect: Effect; title: string }) {
  const points = useMemo(() => sweep.points.map((point): Point => [point.value ?? 0, point[effect]]), [sweep, effect]);
  const option = useMemo((): ChartOption => {
    const name = `${sweep.input}${sweep.section ? ` in ${sweep.section}` : ""}${sweep.value === null ? "" : `, now ${figure(sweep.value)}`}`;
    const type = sweep.scale === "log" ? "log" : "value";
    return {
      xAxis: { type, name, nameGap: 28, min: "dataMin", max: "dataMax", axisLabel: { formatter: brief } },
      yAxis: { type: "value", name: title, nameGap: 52, scale: true, axisLabel: { formatter: brief } },
      series: [
        {
          type: "line",
          data: points,
          color: INK.accent,
          symbolSize: 5,
          tooltip: { formatter: ({ value }) => (value as Point).map((each) => figure(each)).join(" gives ") },
        },
      ],
    };
  }, [sweep, points, title]);
  const ends = [points[0], points.at(-1)].map((point) => point && `${figure(point[1])} at ${figure(point[0])}`);
  return <Chart option={option} description={`Sweep of ${sweep.input}: from ${ends.join(" to ")}`} />;
}
