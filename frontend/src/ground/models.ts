/** The three kinds of ground model, and what a new one starts as. */
import { answer, api, type Schemas } from "../api/client";
import type { Rows } from "../api/rows";

export type GroundModel = Rows["ground_models"];
export type Kind = GroundModel["model"]["kind"];
export type Markov = Extract<GroundModel["model"], { kind: "markov" }>;
export type Depth = Exclude<GroundModel["model"], Markov>;
export type Figures = Awaited<ReturnType<typeof readFigures>>;
export type Observation = Rows["boreholes" | "faces"];

export const KINDS: Record<Kind, { title: string; about: string }> = {
  markov: {
    title: "Ground classes",
    about: "Classes that follow each other at random, as a Markov chain. Boreholes and the face narrow them down.",
  },
  overburden: {
    title: "Overburden",
    about: "How often weak ground dips into the rock that must bear the roof, by Rice's formula.",
  },
  joints: {
    title: "Joints",
    about: "How often a joint reaches down into the rock that must bear the roof.",
  },
};

export function readFigures(project: number, body: Schemas["GroundQueryRequest"]) {
  return answer(api.POST("/api/v1/projects/{project}/figures/ground-model/", { params: { path: { project } }, body }));
}

export function classesOf(row: GroundModel | undefined): Markov["classes"] {
  return row?.model.kind === "markov" ? row.model.classes : [];
}

/** Illustrative values, with a depth profile from one end of the sections to the other. */
export function startingModel(kind: Kind, sections: readonly Rows["sections"][]): GroundModel["model"] {
  if (kind === "markov") {
    const classes: [string, number, Record<string, number>][] = [
      ["good", 100, { fair: 0.85, poor: 0.15 }],
      ["fair", 50, { good: 0.75, poor: 0.25 }],
      ["poor", 12, { good: 0.3, fair: 0.7 }],
    ];
    return {
      kind,
      classes: classes.map(([name, mean_length, next]) => ({ name, label: "", mean_length, next, intensities: {} })),
    };
  }
  const ends = sections.length > 0 ? sections.flatMap(({ start, end }) => [start, end]) : [0, 1000];
  const profile = [
    { chainage: Math.min(...ends), mean: 3 },
    { chainage: Math.max(...ends), mean: 4.5 },
  ];
  const depth = { standard_deviation: 1.2, barrier: 7.5 };
  if (kind === "overburden") return { kind, ...depth, profile, omega: 0.08 };
  return { kind, ...depth, profile: profile.map((at) => ({ ...at, joints_per_metre: null })), joints_per_metre: 0.1 };
}

/** The first name of this pattern that none of the rows has. */
export function freeName(rows: readonly { name: string }[], nameOf: (number: number) => string): string {
  const taken = new Set(rows.map(({ name }) => name));
  let number = 1;
  while (taken.has(nameOf(number))) number += 1;
  return nameOf(number);
}
