import { Anchor, Text } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { Below, DataTable } from "../look/DataTable";
import { counted, figure, moment, money } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { Bounded } from "../results/Bounded";
import { insuredText, pmlMeaning, pmlText } from "../results/loss/extremes";
import { ZoneBadge } from "../results/people/Verdict";
import { basisOf, lossUnit } from "../results/units";
import { OutcomeBadge } from "./Decisions";
import { pageOfBaseline } from "./queries";

type Holding = Schemas["Holding"];

export function Portfolio() {
  const read = () => answer(api.GET("/api/v1/portfolio/")) as Promise<Schemas["Portfolio"]>;
  const portfolio = useSuspenseQuery({ queryKey: ["portfolio"], queryFn: read }).data;
  const { groups, without_figures, archived, without_baseline } = portfolio;
  return (
    <Page
      title="Portfolio"
      note="The latest baseline of each of your projects, the largest exposure first. Currencies are never converted, and maximum losses are not added."
    >
      {groups.length + without_figures.length + archived.length === 0 && (
        <Empty title="None of your projects has issued a baseline" />
      )}
      {groups.map((group) => (
        <Panel
          key={lossUnit(group)}
          title={`${group.currency}, ${basisOf(group)}`}
          note={counted(group.holdings.length, "project")}
        >
          <Holdings holdings={group.holdings} group={group} />
        </Panel>
      ))}
      {without_figures.length > 0 && (
        <Panel title="Without figures" note="No risk of their latest baseline has numbers.">
          <Holdings holdings={without_figures} />
        </Panel>
      )}
      {archived.length > 0 && (
        <Panel title="Archived" note="Not in the sums above.">
          <Holdings holdings={archived} />
        </Panel>
      )}
      {without_baseline.length > 0 && (
        <Panel title="No baseline yet">
          <Text size="sm" className="typed-text">
            {without_baseline.map(({ name }) => name).join("\n")}
          </Text>
        </Panel>
      )}
    </Page>
  );
}

function Holdings({ holdings, group }: { holdings: Holding[]; group?: Schemas["HoldingGroup"] }) {
  const sum = (value: number | null | undefined) =>
    holdings.length > 1 && typeof value === "number" && <b>{money(value)}</b>;
  return (
    <DataTable
      rows={holdings}
      rowKey={({ project }) => project}
      columns={[
        {
          name: "Project",
          foot: group && holdings.length > 1 && <b>Sum</b>,
          cell: ({ project, baseline }) => (
            <>
              <Anchor component={Link} fw={500} className="typed-text" to={pageOfBaseline(project, baseline.id)}>
                {baseline.project_name}
              </Anchor>
              <Below>
                {baseline.name}, {moment(baseline.issued_at)}
              </Below>
            </>
          ),
        },
        {
          name: "Probable maximum loss",
          numeric: true,
          cell: ({ baseline: { digest } }) =>
            digest && (
              <>
                {digest.pml ? pmlText(digest.pml) : "Not simulated"}
                <Below>
                  {digest.pml ? pmlMeaning({ ...digest.pml, sampling_error: null }) : "Placed by its expected loss"}
                </Below>
              </>
            ),
        },
        {
          name: "Expected loss",
          numeric: true,
          foot: sum(group?.expected_loss),
          cell: ({ baseline: { digest } }) =>
            digest && (
              <>
                <Bounded value={digest.expected_loss} exact={digest.exact} /> {!group && lossUnit(digest)}
              </>
            ),
        },
        {
          name: "Expected insured loss",
          numeric: true,
          foot: sum(group?.expected_insured_loss),
          cell: ({ baseline: { digest } }) => digest && insuredText(digest),
        },
        {
          name: "FN verdict",
          narrow: true,
          cell: ({ baseline: { digest } }) => digest && <ZoneBadge digest={digest} />,
        },
        {
          name: "Illustrative inputs",
          numeric: true,
          cell: ({ baseline: { inputs } }) => `${figure(inputs.illustrative)} of ${figure(inputs.total)}`,
        },
        {
          name: "Review",
          narrow: true,
          cell: ({ decision, open_questions: open }) => (
            <>
              {decision ? <OutcomeBadge decision={decision} /> : "Not decided"}
              <Below>{open > 0 && counted(open, "open question")}</Below>
            </>
          ),
        },
      ]}
    />
  );
}
