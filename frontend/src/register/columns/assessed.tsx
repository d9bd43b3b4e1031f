/** The columns of one assessment, before or after measures. Classes, levels and figures are the server's. */
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schemas } from "../../api/client";
import { type Damage, damageLabel, NO_DAMAGE } from "../../editing/DamageFields";
import { atMost, brief, figure, words } from "../../look/numbers";
import { LevelBadge } from "../../matrix/LevelBadge";
import { placeOf } from "../../problems/places";
import { fieldOf, holding, SCALES, STAGES, type Stage } from "../../risk/sides";
import { likelihoodStanding, type Standing, scaleStanding } from "../../risk/standing";
import { className, type Scale } from "../classes";
import type { Ratings } from "../ratings";
import { isLive, type Risk } from "../risks";
import {
  amountEditor,
  amountOf,
  chanceEditor,
  consequenceEditor,
  likelihoodEditor,
  typedConsequence,
  typedLikelihood,
} from "./assessing";
import type { RiskColumn } from "./column";
import { amountText, chanceText, classText, middleOf } from "./quantities";

export interface Assessing {
  project: number;
  matrix: Schemas["Matrix"];
  currency: string;
  byRisk: Ratings["byRisk"];
  /** What people read for a gate, an event or an event tree. */
  labelOf: (name: string) => string;
}

type Unstaged = Omit<RiskColumn, "topic">;

const WAITING = "Not run yet";
const EXPECTED = {
  expected_loss: "Expected loss",
  expected_delay_days: "Expected delay, days",
  expected_fatalities: "Expected deaths",
} as const;

/** As in the matrix, a judged class is a dashed pill and a computed one a solid box. */
export function Rank({ origin, children }: { origin: "judged" | "computed"; children: ReactNode }) {
  return (
    <span className="register-rank" data-origin={origin} title={words(origin)}>
      {children}
    </span>
  );
}

function isReassessed(risk: Risk): boolean {
  return Boolean(risk.likelihood_after ?? risk.consequence_after);
}

export function assessedColumns({ project, matrix, currency, byRisk, labelOf }: Assessing, stage: Stage): RiskColumn[] {
  const isBlank = (risk: Risk) => stage === "after" && !isReassessed(risk);
  function placed(risk: Risk) {
    const rating = byRisk.get(risk.name);
    return rating?.[stage] ?? rating?.before;
  }

  function classColumn(
    scale: Scale,
    standing: (risk: Risk) => Standing,
    typedIn: (risk: Risk) => string | undefined,
    numberOf: (risk: Risk, value: number) => string,
  ) {
    const named = (rank: number | null) => (rank ? classText(scale, rank) : "");
    return {
      width: 106,
      filter: "values",
      text(risk) {
        const { rank, inherited } = standing(risk);
        return typedIn(risk) ?? (inherited ? "" : named(rank));
      },
      values: (risk) => [named(standing(risk).rank)],
      order: (risk) => standing(risk).rank,
      cell(risk) {
        const { rank, origin, inherited, figure: value } = standing(risk);
        if (isBlank(risk)) return null;
        // A number that was just typed is shown before the server has placed it.
        if (!origin) return <span className="grid-text">{typedIn(risk)}</span>;
        if (origin === "awaited") return <span className="register-faint">{WAITING}</span>;
        return (
          <span className="register-class" data-inherited={inherited || undefined}>
            <Rank origin={origin}>{rank ?? "–"}</Rank>
            <span className="grid-text">{value === null ? className(scale, rank ?? 0) : numberOf(risk, value)}</span>
          </span>
        );
      },
    } satisfies Partial<Unstaged>;
  }

  const likelihood: Unstaged = {
    key: "likelihood",
    title: "Likelihood",
    editor: likelihoodEditor(matrix, stage),
    ...classColumn(
      matrix.likelihood,
      (risk) => likelihoodStanding(risk, stage, placed(risk)),
      (risk) => typedLikelihood(risk, stage),
      (risk, count) => {
        const side = holding(risk, "likelihood", stage);
        const isTyped = side?.kind === "number" && side.unit === "probability" && typeof side.value === "number";
        return isTyped ? chanceText(side) : placed(risk)?.magnitudes?.exact ? figure(count) : atMost(count);
      },
    ),
  };
  const scales = SCALES.map(
    (name): Unstaged => ({
      key: name,
      title: words(name),
      editor: consequenceEditor(matrix, stage, name),
      ...classColumn(
        matrix[name],
        (risk) => scaleStanding(risk, stage, name, placed(risk), byRisk.get(risk.name)?.before),
        (risk) => typedConsequence(risk, stage, name),
        (risk, size) => `${placed(risk)?.magnitudes?.exact ? "" : "≈ "}${brief(size)}${name === "delay" ? " d" : ""}`,
      ),
    }),
  );

  const heights = new Map(matrix.levels.map(({ name }, index) => [name, index + 1]));
  const levelOf = (risk: Risk) => placed(risk)?.level ?? (byRisk.get(risk.name)?.opportunity ? "Opportunity" : "");
  const level: Unstaged = {
    key: "level",
    title: "Level",
    width: 128,
    filter: "values",
    text: levelOf,
    order: (risk) => heights.get(placed(risk)?.level ?? "") ?? (levelOf(risk) ? 0 : null),
    cell(risk) {
      const name = placed(risk)?.level;
      if (name && isBlank(risk)) return <span className="register-faint">As before</span>;
      return name && isLive(risk) ? (
        <LevelBadge level={name} levels={matrix.levels} />
      ) : (
        <span className="grid-text register-faint">{levelOf(risk)}</span>
      );
    },
  };
  const basis: Unstaged = {
    key: "basis",
    title: "Basis",
    width: 96,
    filter: "values",
    text(risk) {
      const placement = placed(risk);
      return placement?.computed ? "Computed" : placement?.likelihood && placement.consequence ? "Judged" : "";
    },
  };

  const expected = (Object.keys(EXPECTED) as (keyof typeof EXPECTED)[]).map((key): Unstaged => {
    const order = (risk: Risk) => placed(risk)?.magnitudes?.[key] ?? null;
    return {
      key,
      title: EXPECTED[key],
      width: key === "expected_loss" ? 110 : 140,
      numeric: true,
      filter: "number",
      order,
      text: (risk) => String(order(risk) ?? ""),
      cell(risk) {
        const [value, numbers] = [order(risk), placed(risk)?.magnitudes];
        if (value === null) return null;
        return (
          <span className={isLive(risk) && !isBlank(risk) ? "grid-text" : "grid-text register-faint"}>
            {numbers?.exact ? figure(value) : atMost(value)}
            {numbers?.basis === "per_year" && " a year"}
          </span>
        );
      },
    };
  });

  const chanceOf = ({ [fieldOf("likelihood", stage)]: side }: Risk) => (side?.kind === "number" ? side : undefined);
  const chance: Unstaged = {
    key: "likelihood_number",
    title: "Likelihood number",
    width: 128,
    numeric: true,
    filter: "number",
    order: (risk) => middleOf(chanceOf(risk)?.value ?? null),
    text(risk) {
      const side = chanceOf(risk);
      return side ? chanceText(side) : "";
    },
    editor: chanceEditor(matrix, stage),
  };
  const amounts = (Object.keys(NO_DAMAGE) as (keyof Damage)[]).map(
    (kind): Unstaged => ({
      key: kind,
      title: kind === "repair" ? `Cost (repair), ${currency}` : damageLabel(kind, currency),
      width: 150,
      numeric: true,
      filter: "number",
      order: (risk) => middleOf(amountOf(risk, stage, kind)),
      text: (risk) => amountText(amountOf(risk, stage, kind)),
      editor: amountEditor(stage, kind),
    }),
  );
  const tree = (key: string, collection: string, nameOf: (risk: Risk) => string | false): Unstaged => ({
    key,
    title: words(key),
    width: 160,
    filter: "values",
    text: (risk) => labelOf(nameOf(risk) || ""),
    cell(risk) {
      const name = nameOf(risk);
      return (
        name && (
          <Link tabIndex={-1} className="grid-text register-link" to={placeOf(project, collection, name)}>
            {labelOf(name)}
          </Link>
        )
      );
    },
  });
  const trees = [
    tree("fault_tree", "gates", ({ [fieldOf("likelihood", stage)]: side }) => side?.kind === "fault_tree" && side.top),
    tree(
      "event_tree",
      "event_trees",
      ({ [fieldOf("consequence", stage)]: side }) => side?.kind === "event_tree" && side.event_tree,
    ),
  ];

  return [likelihood, ...scales, level, ...expected, basis, chance, ...amounts, ...trees].map((column) => ({
    ...column,
    key: stage === "after" ? `${column.key}_after` : column.key,
    title: stage === "after" ? `${column.title} after measures` : column.title,
    heading: column.title,
    band: STAGES[stage],
    topic: STAGES[stage],
  }));
}
