import { Anchor, Text, UnstyledButton } from "@mantine/core";
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { labels, shown } from "../api/rows";
import { quantityText } from "../editing/laws";
import { useChoice } from "../look/address";
import { DataTable } from "../look/DataTable";
import { brief, figure } from "../look/numbers";
import { LevelBadge } from "../matrix/LevelBadge";
import { placeOf } from "../problems/places";
import { useProject } from "../projects/project";
import { Bounded } from "../results/Bounded";
import { useWorkingCopy } from "../sync/context";
import { className, LIKELIHOOD_UNITS, type Scale } from "./classes";
import { type Entry, isQuantified } from "./entries";
import type { Risk } from "./risks";

interface Props {
  entries: Entry[];
  /** Of the expected loss. */
  unit: string;
  opened?: Risk;
  open: (name: string) => void;
}

const byReference = new Intl.Collator(undefined, { numeric: true }).compare;

export function RiskTable({ entries, unit, opened, open }: Props) {
  const [{ id: project, currency }, { gates, events, event_trees }, matrix] = [
    useProject(),
    useWorkingCopy(),
    useProject().matrix,
  ];
  const [order, chooseOrder] = useChoice("order");
  const labelOf = labels(gates, events, event_trees);
  const loss = ({ figures }: Entry) => figures?.expected_loss ?? -Number.MAX_VALUE;
  const level = ({ placement }: Entry) => matrix.levels.findIndex(({ name }) => name === placement?.level);
  const sorted = entries.toSorted((a, b) => {
    if (order === "rating") return level(b) - level(a) || loss(b) - loss(a);
    return order === "loss" ? loss(b) - loss(a) : byReference(a.risk.name, b.risk.name);
  });
  const sorter = (title: string, key: string | null, Arrow = IconArrowDown) => (
    <UnstyledButton fz="inherit" ta="inherit" aria-pressed={order === key} onClick={() => chooseOrder(key)}>
      {title} {order === key && <Arrow size={11} />}
    </UnstyledButton>
  );
  const tree = (kind: string, collection: string, name: string) => (
    <Anchor component={Link} to={placeOf(project, collection, name)} title={labelOf(name)}>
      {kind}
    </Anchor>
  );

  function likelihood({ risk: { likelihood: given }, placement, figures }: Entry) {
    if (!given) return <Unassessed />;
    if (given.kind === "class") return <Side scale={matrix.likelihood} rank={given.value} basis="Judged" />;
    const basis =
      given.kind === "number" ? (
        `${quantityText(given.value)} ${LIKELIHOOD_UNITS[given.unit].short}`
      ) : (
        <>
          {tree("Fault tree", "gates", given.top)}
          {figures && `: ${figures.exact ? "" : "≤ "}${figure(figures.expected_count)}`}
        </>
      );
    return <Side scale={matrix.likelihood} rank={placement?.likelihood} basis={basis} />;
  }

  function consequence({ risk: { consequence: given }, placement, figures }: Entry) {
    if (!given) return <Unassessed />;
    if (given.kind === "class") return <Side scale={matrix.cost} rank={given.cost} basis="Judged" />;
    const basis = (
      <>
        {given.kind === "amount" ? "Amount" : tree("Event tree", "event_trees", given.event_tree)}
        {figures && `: ${figures.exact ? "" : "≈ "}${brief(figures.mean_damage)}`}
      </>
    );
    return <Side scale={matrix.cost} rank={placement?.consequence} basis={basis} />;
  }

  return (
    <DataTable
      rows={sorted}
      rowKey={({ risk }) => risk.id}
      selected={({ risk }) => risk === opened}
      columns={[
        {
          name: "Reference",
          heading: sorter("Ref.", null, IconArrowUp),
          cell: ({ risk }) => <div className="reference">{risk.name}</div>,
          narrow: true,
        },
        { name: "Risk", cell: ({ risk }) => <Heading risk={risk} open={open} /> },
        { name: "Likelihood, events", width: 112, cell: likelihood },
        { name: `Consequence, ${currency}`, width: 112, cell: consequence },
        {
          name: "Rating",
          heading: sorter("Rating", "rating"),
          narrow: true,
          cell: ({ placement }) =>
            placement?.level ? <LevelBadge level={placement.level} levels={matrix.levels} /> : "–",
        },
        {
          name: "Expected loss",
          heading: sorter(`Expected loss, ${unit}`, "loss"),
          numeric: true,
          width: 90,
          cell: lossOf,
        },
      ]}
    />
  );
}

function lossOf({ risk, figures, loading }: Entry) {
  if (figures) return <Bounded value={figures.expected_loss} exact={figures.exact} bounds={figures.bounds} />;
  return (
    <Text span inherit c="dimmed">
      {!isQuantified(risk) ? "–" : loading ? "…" : "Not run yet"}
    </Text>
  );
}

function Heading({ risk, open }: { risk: Risk; open: Props["open"] }) {
  return (
    <div style={{ overflowWrap: "anywhere", minWidth: "9rem" }}>
      <Anchor component="button" type="button" ta="left" fw={500} onClick={() => open(risk.name)}>
        {shown(risk)}
      </Anchor>
      <Text size="xs" c="dimmed">
        {[risk.category, risk.illustrative && "Illustrative"].filter(Boolean).join(" · ")}
      </Text>
    </div>
  );
}

function Side({ scale, rank, basis }: { scale: Scale; rank?: number | null; basis: ReactNode }) {
  return (
    <>
      {rank ? className(scale, rank) : "–"}
      <Text size="xs" c="dimmed" maw="9.5rem" truncate title={typeof basis === "string" ? basis : undefined}>
        {basis}
      </Text>
    </>
  );
}

function Unassessed() {
  return (
    <Text span inherit c="dimmed">
      Not assessed
    </Text>
  );
}
