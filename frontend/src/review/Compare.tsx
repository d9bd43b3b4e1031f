import { NativeSelect, Stack, Text } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Suspense } from "react";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { type Collection, NOUNS } from "../api/rows";
import { Differences } from "../library/Differences";
import { useChoice } from "../look/address";
import { Below, DataTable } from "../look/DataTable";
import { counted, figure, percent, signed, words } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty, Loading } from "../look/states";
import { DigestCurves, DigestTable } from "../results/DigestTable";
import { standingOf } from "../results/report";
import { useIssued } from "./issued";
import { type Baseline, IN_BASELINE, useBaselines } from "./queries";
import { RiskChanges } from "./RiskChanges";

type Comparison = Schemas["BaselineComparison"];

const MOST_NAMED = 4;

export function Compare() {
  const [{ baseline }, baselines, [chosen, choose]] = [useIssued(), useBaselines(), useChoice("with")];
  const others = baselines.filter(({ id }) => id !== baseline.id);
  const other =
    others.find(({ id }) => String(id) === chosen) ??
    others.find(({ number }) => number < baseline.number) ??
    others.at(-1);
  if (!other)
    return <Empty title="This is the only baseline">Once another is issued, this page says what changed.</Empty>;
  const [earlier, later] = other.number < baseline.number ? [other, baseline] : [baseline, other];
  return (
    <Stack>
      <NativeSelect
        size="xs"
        maw={340}
        label="Compare with"
        data={others.map(({ id, number, name }) => ({ value: String(id), label: `Baseline ${number}: ${name}` }))}
        value={other.id}
        onChange={(event) => choose(event.target.value)}
      />
      <Suspense fallback={<Loading />}>
        <Compared earlier={earlier} later={later} />
      </Suspense>
    </Stack>
  );
}

function Compared({ earlier, later }: { earlier: Baseline; later: Baseline }) {
  const { project, report, baseline } = useIssued();
  const params = { path: { project, id: later.id }, query: { earlier: earlier.id } };
  const read = () => answer(api.GET(`${IN_BASELINE}comparison/`, { params })) as Promise<Comparison>;
  const found = useSuspenseQuery(projectQuery(project, "comparison", read, params)).data;
  const sides = [earlier, later].map(({ number, name, digest }) => ({ name: `${number}: ${name}`, digest }));
  const lines = earlier.digest?.basis === baseline.digest?.basis ? standingOf(report.result)?.fn_verdict?.lines : [];
  const cut =
    found.count > found.differences.length ? ` The first ${figure(found.differences.length)} are listed.` : "";
  return (
    <Stack>
      <Panel title="Figures" note={found.refusal}>
        <div className="pair">
          <DigestTable sides={sides} />
          <DigestCurves sides={sides} lines={lines} />
        </div>
        <RiskChanges rows={found.risks} titles={[`Baseline ${earlier.number}`, `Baseline ${later.number}`]} />
      </Panel>
      {found.attribution && <Causes found={found} attribution={found.attribution} />}
      <Panel title="What changed" note={`${counted(found.count, "item")}.${cut}`}>
        <Differences rows={found.differences} />
      </Panel>
    </Stack>
  );
}

function Causes({ found, attribution }: { found: Comparison; attribution: Schemas["Attribution"] }) {
  const { state, contributions, remainder, left_out } = attribution;
  const labels = new Map(found.differences.map(({ collection, name, label }) => [`${collection}:${name}`, label]));
  const namesOf = (items: Schemas["ChangedItem"][]) =>
    items
      .slice(0, MOST_NAMED)
      .map(
        ({ collection, name }) =>
          labels.get(`${collection}:${name}`) || (collection === "project" ? words(name) : name),
      )
      .join(", ") + (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");
  const rows = contributions.map(({ items, ...effect }) => ({
    ...effect,
    key: JSON.stringify(items[0]),
    title: namesOf(items),
    kind: items.length > 1 ? "Changed together" : words(NOUNS[items[0]?.collection as Collection] ?? "setting"),
  }));
  if (remainder?.expected_loss || remainder?.expected_fatalities) {
    const kind = left_out.length > 0 ? `And what could not be computed alone: ${namesOf(left_out)}` : "";
    rows.push({ ...remainder, key: "", title: "The changes acting together", kind });
  }
  const whole = rows.reduce((sum, row) => sum + row.expected_loss, 0);
  const largest = Math.max(...rows.map((row) => Math.abs(row.expected_loss)));
  return (
    <Panel
      title="What each change accounts for"
      note="The mean of making it alone in the earlier baseline, and of undoing it alone in the later one. The parts add up to the whole change."
    >
      {rows.length === 0 ? (
        <Text size="sm">
          {state === "too_hard"
            ? "The model takes too long to take apart here."
            : "No change moves the expected loss or fatalities."}
        </Text>
      ) : (
        <DataTable
          rows={rows}
          rowKey={({ key }) => key}
          first={15}
          columns={[
            {
              name: "Change",
              cell: ({ title, kind }) => (
                <div className="typed-text">
                  {title}
                  <Below>{kind}</Below>
                </div>
              ),
            },
            { name: "Expected fatalities", numeric: true, cell: (row) => signed(row.expected_fatalities) },
            { name: "Expected loss", numeric: true, cell: (row) => signed(row.expected_loss) },
            whole !== 0 &&
              rows.every((row) => row.expected_loss * whole >= 0) && {
                name: "Of the whole change",
                numeric: true,
                cell: (row) => percent(row.expected_loss / whole),
              },
            largest > 0 && {
              name: "As a bar",
              heading: "",
              width: 140,
              cell: ({ expected_loss: loss }) => (
                <div
                  className="share"
                  style={{
                    width: `${(100 * Math.abs(loss)) / largest}%`,
                    background: loss < 0 ? "var(--ink-accent)" : undefined,
                  }}
                />
              ),
            },
          ]}
        />
      )}
    </Panel>
  );
}
