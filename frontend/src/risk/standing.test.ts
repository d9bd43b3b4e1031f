import { expect, test } from "vitest";
import { NO_DAMAGE } from "../editing/DamageFields";
import { BLANK_RISK, NO_CLASSES } from "../register/risks";
import { type Assessed, withoutEmptyAmounts } from "./sides";
import { likelihoodStanding, type Placement, scaleStanding } from "./standing";

const RISK: Assessed = {
  ...BLANK_RISK,
  likelihood: { kind: "fault_tree", top: "collapse" },
  consequence: { kind: "amount", ...NO_CLASSES, people: 2, damage: { ...NO_DAMAGE, repair: 4e6, delay_days: 40 } },
  consequence_after: { kind: "class", ...NO_CLASSES, delay: 1 },
};
const AFTER = {
  likelihood: null,
  classes: { cost: 4, delay: 1, people: 2 },
  judged: ["delay", "people"],
  magnitudes: { expected_count: null, cost: 4e6, delay: 40 },
} as unknown as Placement;

test.each([
  ["cost", { rank: 4, figure: 4e6, origin: "computed", inherited: true }],
  ["delay", { rank: 1, figure: null, origin: "judged", inherited: false }],
  ["people", { rank: 2, figure: null, origin: "judged", inherited: true }],
  ["environment", { rank: null, figure: null, origin: null, inherited: false }],
] as const)("after measures, %s tells where its class comes from", (scale, standing) => {
  expect(scaleStanding(RISK, "after", scale, AFTER, AFTER)).toEqual(standing);
});

test("a figure that has moved is not called as before, though its side was left alone", () => {
  const before = { ...AFTER, magnitudes: { cost: 5e6 } } as Placement;
  expect(scaleStanding(RISK, "after", "cost", AFTER, before)).toMatchObject({ figure: 4e6, inherited: false });
});

test("a tree that no run has computed is awaited", () => {
  expect(likelihoodStanding(RISK, "after", AFTER)).toMatchObject({ origin: "awaited", inherited: true });
});

test("amounts that are all empty are saved as their classes, or as no assessment", () => {
  const empty = { kind: "amount", ...NO_CLASSES, damage: NO_DAMAGE } as const;
  expect(withoutEmptyAmounts({ consequence: { ...empty, cost: 3 }, consequence_after: empty })).toEqual({
    consequence: { kind: "class", ...NO_CLASSES, cost: 3 },
    consequence_after: null,
  });
});
