/** The columns of the table of outcomes, after appendix 2 of Šejnoha et al. */
import { answer, api, type Schemas } from "../../api/client";
import { DAMAGE_NAMES, type Damage } from "../../editing/DamageFields";
import { brief, figure, money } from "../../look/numbers";

export type Outcome = Schemas["OutcomeFigures"];
export type Figures = Awaited<ReturnType<typeof readFigures>>;
/** What both an outcome and the row of totals have. */
export type Amounts = Schemas["OutcomeAmounts"];

/** In pixels. */
const [DIGIT_WIDTH, PADDING] = [8, 10];

export function readFigures(project: number, body: Schemas["EventTreeQueryRequest"]) {
  return answer(api.POST("/api/v1/projects/{project}/figures/event-tree/", { params: { path: { project } }, body }));
}

export interface Measure {
  name: string;
  title: string;
  /** The heading, where the title is too long for it. */
  short?: string;
  unit: string;
  width: number;
  of: (amounts: Amounts) => number | null | undefined;
  write: (value: number) => string;
  /** The kind of damage that is entered in this column. */
  enters?: keyof Damage;
}

export function measuresOf(currency: string, figures: Figures | undefined): Measure[] {
  const cost = (name: keyof typeof DAMAGE_NAMES, enters?: keyof Damage, short?: string): Measure => ({
    name,
    title: name === "delay" ? "Cost of the delay" : DAMAGE_NAMES[name],
    short,
    unit: currency,
    width: 56,
    of: (amounts) => amounts.damage_by_kind[name] ?? 0,
    write: brief,
    enters,
  });
  const count = (name: "delay_days" | "injured" | "deaths", unit: string): Measure => {
    return { name, title: DAMAGE_NAMES[name], unit, width: 48, of: (each) => each[name], write: figure, enters: name };
  };
  const valuesPeople = figures?.outcomes.some(({ damage_by_kind }) => damage_by_kind.people);
  const measures: Measure[] = [
    { name: "probability", title: "Probability", unit: "", width: 70, of: (each) => each.probability, write: figure },
    count("delay_days", "days"),
    cost("repair", "repair"),
    cost("technology_change", "technology_change", "Tech\u00adnology"),
    cost("delay", "delay_cost_per_day", "Delay"),
    cost("environmental_loss", "environmental_loss", "Environ\u00adment"),
    cost("property_loss", "property_loss"),
    cost("intangible_loss", "intangible_loss", "Intan\u00adgible"),
    ...(valuesPeople ? [cost("people", undefined, "People")] : []),
    count("injured", "people"),
    count("deaths", "people"),
    { name: "damage", title: "Damage", unit: currency, width: 84, of: (each) => each.mean_damage, write: money },
    {
      name: "risk",
      title: "Risk",
      unit: figures?.basis === "per_year" ? `${currency} a year` : currency,
      width: 84,
      of: (each) => each.expected_loss,
      write: money,
    },
  ];
  const rows = [...(figures?.outcomes ?? []), ...(figures?.total ? [figures.total] : [])];
  return measures.map((measure) => ({ ...measure, width: Math.max(measure.width, roomFor(measure, rows)) }));
}

/** The width in which no figure of the column is cut off. Only the extremes are written out, as rows may be many. */
function roomFor({ of, write }: Measure, rows: readonly Amounts[]): number {
  const sizes = rows.map((row) => Math.abs(of(row) ?? 0)).filter((size) => size > 0);
  if (sizes.length === 0) return 0;
  const extremes = [Math.min(...sizes), Math.max(...sizes)];
  const withAllDigits = extremes.map((size) => 1.23 * 10 ** Math.floor(Math.log10(size)));
  const widthOf = (text: string) => DIGIT_WIDTH * (text.length - (text.match(/[.,]/g)?.length ?? 0) / 2);
  return Math.ceil(Math.max(...[...extremes, ...withAllDigits].map((size) => widthOf(write(size))))) + PADDING;
}

export function amountText({ of, write }: Measure, amounts: Amounts | null | undefined): string {
  const value = amounts && of(amounts);
  return value === null || value === undefined ? "–" : write(value);
}
