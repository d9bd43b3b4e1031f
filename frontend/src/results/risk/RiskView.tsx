import { Group, SegmentedControl, Select, Stack, Text } from "@mantine/core";
import { useRef } from "react";
import { useChoice } from "../../look/address";
import { counted } from "../../look/numbers";
import { Panel, Term } from "../../look/Page";
import { Empty } from "../../look/states";
import { Matrix } from "../../matrix/Matrix";
import { STAGES } from "../../risk/sides";
import type { Computed } from "../report";
import { WEIGHTINGS } from "../units";
import { BeforeAndAfter } from "./BeforeAndAfter";
import { Drivers } from "./Drivers";
import { FnCurve } from "./FnCurve";
import { Headline } from "./Headline";
import { ProfilePanel } from "./Profile";
import { hasBranches, hasOutcomes, type Scope, scopeOf } from "./scope";
import { ByBranch, ByKind, ByOutcome, ByRisk, BySection } from "./tables";

const WEIGHTING_MEANS =
  "Damage is multiplied by the expected count of events, or by the probability of at least one. The second depends on how the tunnel is cut into sections.";

const PARTS = [
  { value: "whole", label: "Whole tunnel" },
  { value: "ahead", label: "Ahead of the face" },
];

export function RiskView({ report }: { report: Computed }) {
  const [weighting, chooseWeighting] = useChoice("weighting");
  const [name, chooseRisk] = useChoice("risk");
  const [section, chooseSection] = useChoice("section");
  const [stage, chooseStage] = useChoice("stage");
  const [part, choosePart] = useChoice("part");
  const profile = useRef<HTMLDivElement>(null);
  const scope = scopeOf(report, weighting, name, stage ?? (report.run ? "before" : "after"), part);
  if (!scope) {
    return (
      <Stack>
        <Empty title="No risk has numbers yet">
          A risk that is judged by class has a cell in the matrix. With a number or a tree for its likelihood and its
          consequence, it gets an expected loss too.
        </Empty>
        <RunMatrix report={report} />
      </Stack>
    );
  }
  const { risk, totals } = scope;
  const showSection = (chosen: string | null) => {
    chooseSection(chosen);
    if (chosen) profile.current?.scrollIntoView({ behavior: "smooth" });
  };
  return (
    <Stack>
      <Group gap="xs">
        {risk.risks.length > 1 && (
          <Select
            size="xs"
            w={300}
            mr="md"
            aria-label="Shown risk"
            placeholder={`All ${counted(risk.risks.length, "risk")} with numbers`}
            searchable
            clearable
            clearButtonProps={{ "aria-label": "Show all risks" }}
            data={risk.risks.map((row) => ({ value: row.name, label: report.label.risks(row.name) }))}
            value={"name" in totals ? totals.name : null}
            onChange={chooseRisk}
          />
        )}
        {Boolean(report.result.after_measures?.risks.length && report.result.risk?.risks.length) && (
          <SegmentedControl
            aria-label="Stage"
            mr="md"
            data={Object.entries(STAGES).map(([value, label]) => ({ value, label }))}
            value={scope.stage}
            onChange={chooseStage}
          />
        )}
        {report.result.ahead && (
          <SegmentedControl
            aria-label="Part of the tunnel"
            mr="md"
            data={PARTS}
            value={scope.ahead ? "ahead" : "whole"}
            onChange={(chosen) => choosePart(chosen === "ahead" ? chosen : null)}
          />
        )}
        <Text size="sm" c="dimmed">
          <Term means={WEIGHTING_MEANS}>Weighted by</Term>
        </Text>
        <SegmentedControl
          aria-label="Weighting"
          data={Object.entries(WEIGHTINGS).flatMap(([value, label]) =>
            (scope.stage === "after" || scope.ahead) && value !== risk.weighting ? [] : { value, label },
          )}
          value={risk.weighting}
          onChange={chooseWeighting}
        />
      </Group>
      <Headline scope={scope} />
      <Stack ref={profile} style={{ scrollMarginTop: 60 }}>
        <ProfilePanel scope={scope} selected={section} onSelect={showSection} />
        {section && <Drivers scope={scope} section={section} onClose={() => chooseSection(null)} />}
      </Stack>
      <div className="pair">
        <FnCurve scope={scope} />
        <RunMatrix report={report} />
      </div>
      <BeforeAndAfter scope={scope} />
      <Contributions scope={scope} onSection={showSection} />
    </Stack>
  );
}

function RunMatrix({ report: { result, label, addressOf } }: { report: Computed }) {
  const { matrix, risk } = result;
  if (!matrix || !risk) return null;
  const notes = [
    `Each risk as it stood in this run${result.ahead ? ", over the whole tunnel" : ""}.`,
    !risk.exact && "One that is not exact is placed by its upper bound.",
    risk.risks.length > 0 &&
      risk.basis !== matrix.basis &&
      `The figures are ${risk.basis === "per_year" ? "per year" : "for the whole works"} and the matrix is not, so they place no risk.`,
  ];
  return (
    <Panel title="Matrix" note={notes.filter(Boolean).join(" ")}>
      <Matrix
        matrix={matrix}
        ratings={matrix.ratings}
        currency={risk.currency}
        titleOf={label.risks}
        addressOf={(name) => addressOf("risks", name)}
      />
    </Panel>
  );
}

function Contributions({ scope, onSection }: { scope: Scope; onSection: (section: string) => void }) {
  const [chosen, choose] = useChoice("by");
  const { totals, rows } = scope;
  const tables = [
    totals.sections.length > 0 && {
      value: "section",
      label: "Section",
      table: <BySection scope={scope} onSelect={onSection} />,
    },
    { value: "risk", label: "Risk", table: <ByRisk scope={scope} /> },
    rows.some(hasBranches) && { value: "branch", label: "Branch", table: <ByBranch scope={scope} /> },
    rows.some(hasOutcomes) && { value: "outcome", label: "Outcome", table: <ByOutcome scope={scope} /> },
    { value: "kind", label: "Kind of loss", table: <ByKind scope={scope} /> },
  ].filter((each) => each !== false);
  const shown = tables.find(({ value }) => value === chosen) ?? tables[0];
  return (
    <Panel
      title="Contributions"
      note="What the expected loss is made of, the largest part first. Shares are of the whole."
      actions={
        <SegmentedControl
          aria-label="Contributions by"
          data={tables.map(({ value, label }) => ({ value, label }))}
          value={shown?.value}
          onChange={choose}
        />
      }
    >
      {shown?.table}
    </Panel>
  );
}
