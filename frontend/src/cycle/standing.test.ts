import { expect, test } from "vitest";
import { BLANK_RISK, NO_CLASSES, type Risk } from "../register/risks";
import { today } from "./days";
import { type Action, standingOf } from "./standing";

const NAMED: Risk = { ...BLANK_RISK, id: 1, revision: 1, name: "R1", label: "Inflow" };
const MANAGED: Risk = {
  ...NAMED,
  likelihood: { kind: "class", value: 2 },
  consequence: { ...NO_CLASSES, kind: "class", cost: 3 },
  owner: "Site manager",
  response: "monitor",
  review_date: today(),
};
const action = (status: Action["status"], due: string) => ({ status, due }) as Action;

test("a risk stands at the first step that has work left", () => {
  expect(standingOf(NAMED, [], false)).toEqual({
    step: "Analyse",
    lacks: ["Not assessed", "No owner", "No response", "No review date"],
  });
  expect(standingOf({ ...MANAGED, response: "mitigate" }, [], false).step).toBe("Plan");
  expect(standingOf(MANAGED, [action("open", today()), action("done", "2020-01-01")], false)).toEqual({
    step: "Track",
    lacks: [],
  });
});

test("a flag or a missed date calls for control, until the risk is closed", () => {
  const late = [action("open", "2020-01-01")];
  expect(standingOf(MANAGED, [], true).step).toBe("Control");
  expect(standingOf(MANAGED, late, false)).toEqual({ step: "Control", lacks: ["1 action overdue"] });
  expect(standingOf({ ...MANAGED, status: "closed" }, late, true)).toEqual({ step: null, lacks: [] });
});
