import { Stack } from "@mantine/core";
import { labels } from "../../api/rows";
import { Below, DataTable } from "../../look/DataTable";
import { figure, percent } from "../../look/numbers";
import { Panel, Term } from "../../look/Page";
import { CycleChart } from "../CycleChart";
import { type Assessment, type Diagnosed, scoreText } from "../face";
import { HourSlider, Leading } from "../figures";
import { observationText } from "../observations";

const RELIEF =
  "The part by which the chance of high risk would have been lower, had this factor been in its best state.";

export function Diagnosis({
  found,
  assessment,
  onHour,
}: {
  found: Diagnosed;
  assessment: Assessment;
  onHour: (hour: number) => void;
}) {
  const [{ model, result }, labelOf] = [found, labels(found.model.factors)];
  const { at_hour: at } = result;
  return (
    <Stack>
      <Panel
        title={`An incident at hour ${figure(at.hour)}`}
        note={`The score then was ${scoreText(at.score)}: ${at.level}. Choose the hour of the cycle at which it happened.`}
      >
        <CycleChart {...found} compact onHour={onHour} />
        <HourSlider result={result} onHour={onHour} />
      </Panel>
      <div className="pair" style={{ alignItems: "start" }}>
        <Panel title="By weight × exposure" note="What mattered most at that hour, whatever was observed.">
          <Leading {...found} by="weighted_exposure" />
        </Panel>
        <Panel
          title="By the network, given a collapse"
          note="What was probably poor and made a difference, whatever the hour. The order is by the product of the last two columns."
        >
          <DataTable
            rows={result.causes}
            rowKey={({ factor }) => factor}
            first={8}
            columns={[
              {
                name: "Factor",
                cell: ({ factor: name }) => {
                  const factor = model.factors.find((each) => each.name === name);
                  return (
                    <span className="typed-text">
                      {labelOf(name)}
                      <Below>{factor && observationText(factor, assessment.observed[name])}</Below>
                    </span>
                  );
                },
              },
              { name: "Poor or worst, as observed", numeric: true, cell: ({ before }) => percent(before) },
              { name: "Given a collapse", numeric: true, cell: ({ given_collapse }) => percent(given_collapse) },
              {
                name: "Relief",
                heading: <Term means={RELIEF}>Relief</Term>,
                numeric: true,
                cell: ({ relief }) => percent(relief),
              },
            ]}
          />
        </Panel>
      </div>
    </Stack>
  );
}
