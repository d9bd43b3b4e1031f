import { typed } from "../look/numbers";
import { type Factor, gradeText, NUMERALS, type Observation, type Observed } from "./face";

export type Way = keyof Observation;

export const PARTS = {
  velocities: { rock_mass: "In the rock mass, km/s", intact_rock: "In intact rock, km/s" },
  blast: {
    distance: "Distance, m",
    charge: "Charge, kg",
    allowed_velocity: "Allowed, cm/s",
    coefficient: "Coefficient K",
    attenuation: "Attenuation α",
  },
  probabilities: Object.fromEntries(NUMERALS.map((numeral, place) => [place, `P(${numeral})`])),
};

export function wayOf(observation: Observation | undefined): Way | undefined {
  return (Object.keys(observation ?? {}) as Way[]).find((way) => (observation?.[way] ?? null) !== null);
}

/** The form's observations: of the model's factors alone, and each with its one field. */
export function plain(observed: Observed, factors: readonly Factor[]): Observed {
  const entries = factors.flatMap(({ name }) => {
    const way = wayOf(observed[name]);
    return way ? [[name, { [way]: observed[name]?.[way] }]] : [];
  });
  return Object.fromEntries(entries);
}

/** Without those whose fields are not all filled in yet. */
export function complete(observed: Observed): Observed {
  const isFilled = (value: unknown): boolean =>
    typeof value === "object" && value ? Object.values(value).every(isFilled) : value !== "";
  return Object.fromEntries(Object.entries(observed).filter(([, observation]) => isFilled(observation)));
}

export function observationText(factor: Factor, observation: Observation | undefined): string {
  const way = wayOf(observation);
  if (!observation || !way) return "Not observed";
  if (way === "state")
    return `${gradeText(factor, Number(observation.state) - 1)} (${NUMERALS[Number(observation.state) - 1]})`;
  if (way === "value")
    return `${typed(observation.value ?? "")} ${factor.bands.length > 0 ? factor.unit : "marks"}`.trim();
  const given = observation[way] as Record<string, number | string>;
  return Object.entries(PARTS[way])
    .map(([part, title]) => `${title}: ${typed(given[part] ?? "")}`)
    .join("; ");
}
