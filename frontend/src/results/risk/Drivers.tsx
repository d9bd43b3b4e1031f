import { Anchor, Badge, CloseButton, Text } from "@mantine/core";
import { Link } from "react-router";
import type { Quantity } from "../../api/rows";
import { quantityText } from "../../editing/laws";
import { pageOf } from "../../look/address";
import { DataTable } from "../../look/DataTable";
import { metres } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { useProjectId } from "../../projects/project";
import { Bounded } from "../Bounded";
import { Figure, Figures } from "../Figures";
import { ItemLink } from "../ItemLink";
import type { Computed } from "../report";
import { basisOf, lossUnit } from "../units";
import { placed, type Scope } from "./scope";
import { ByBranch, ByOutcome, ByRisk } from "./tables";

const FIRST = 4;

/** What drives the risk of one section, down to its own inputs and who gave them. */
export function Drivers({ scope, section, onClose }: { scope: Scope; section: string; onClose: () => void }) {
  const { report, risk, totals, rows } = scope;
  const stretch = placed(report.study.sections).find(({ name }) => name === section);
  if (!stretch) return null;
  const figures = totals.sections.find(({ name }) => name === section);
  const tile = (title: string, value: number, unit?: string, ratio = false) => (
    <Figure title={title} unit={unit}>
      <Bounded value={value} exact={totals.exact} ratio={ratio} />
    </Figure>
  );
  const part = { scope, section, first: FIRST };
  return (
    <Panel
      title={`What drives ${report.label.sections(section)}`}
      note={
        <>
          {report.label.tubes(stretch.tube)}, {metres(stretch.start)}–{metres(stretch.end)} m.{" "}
          <Anchor component={Link} to={report.addressOf("sections", section)}>
            {report.run ? "Open in Alignment" : "Open its inputs"}
          </Anchor>
        </>
      }
      actions={<CloseButton aria-label="Close" onClick={onClose} />}
    >
      {figures ? (
        <>
          <Figures>
            {tile("Loss in this section", figures.expected_loss, lossUnit(risk))}
            {tile("Fatalities", figures.expected_fatalities, basisOf(risk))}
            {tile("Intensity", figures.intensity_per_metre, "per metre")}
            {tile("Expected count", figures.expected_count)}
            {tile("P(at least one)", figures.probability_at_least_one)}
            {tile("Mean loss of an event", figures.mean_damage, risk.currency, true)}
          </Figures>
          {rows.length > 1 && <ByRisk {...part} />}
          <div className="pair">
            <ByBranch {...part} />
            <OwnValues report={report} section={section} />
          </div>
          <ByOutcome {...part} />
        </>
      ) : (
        <Text size="sm">This risk cannot happen in this section.</Text>
      )}
    </Panel>
  );
}

function OwnValues({ report, section }: { report: Computed; section: string }) {
  const project = useProjectId();
  const { overrides = [], parameters = [], events = [] } = report.study;
  const rows = overrides
    .filter((override) => override.section === section)
    .map((override) => {
      const parameter = parameters.find(({ name }) => name === override.input);
      const base = parameter ?? events.find(({ name }) => name === override.input);
      return { ...override, collection: parameter ? ("parameters" as const) : ("events" as const), base: base?.value };
    });
  if (rows.length === 0) {
    return (
      <Text size="sm" c="dimmed" pt={6}>
        This section has no values of its own. It takes the base values of the{" "}
        {report.run ? (
          <Anchor component={Link} to={pageOf(project, "trees/parameters")}>
            parameters
          </Anchor>
        ) : (
          "parameters"
        )}{" "}
        and events.
      </Text>
    );
  }
  return (
    <DataTable
      rows={rows}
      rowKey={({ input }) => input}
      first={FIRST}
      columns={[
        {
          name: "The section's own inputs",
          cell: ({ collection, input }) => <ItemLink report={report} collection={collection} name={input} />,
        },
        { name: "Here", cell: ({ value }) => quantityText(value as Quantity) },
        { name: "Base", cell: ({ base }) => quantityText(base as Quantity) },
        {
          name: "Source",
          cell: ({ source, illustrative }) => (
            <>
              {source || (!illustrative && "Not given")} {illustrative && <Badge color="gray">Illustrative</Badge>}
            </>
          ),
        },
      ]}
    />
  );
}
