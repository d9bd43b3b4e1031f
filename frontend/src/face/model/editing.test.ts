import { expect, test } from "vitest";
import type { Model } from "../face";
import { pruned } from "./editing";

const factor = (name: string, influenced_by: string[] = []) => ({ name, group: "B", influenced_by });
const judged = (first: string, second: string) => ({ first, second, ratio: 3 });

test("a factor that has gone leaves the influences, the plan and the judgements", () => {
  const model = {
    groups: [{ name: "B" }],
    factors: [factor("X", ["Y", "gone"]), factor("Y")],
    planned: { X: { state: 1 }, gone: { state: 2 } },
    comparisons: [
      { of: "B", expert: "A", judgements: [judged("X", "Y"), judged("X", "gone")] },
      { of: "X", expert: "A", judgements: [judged("Y", "gone")] },
    ],
  };
  expect(pruned(model as unknown as Model)).toEqual({
    groups: model.groups,
    factors: [factor("X", ["Y"]), factor("Y")],
    planned: { X: { state: 1 } },
    comparisons: [{ of: "B", expert: "A", judgements: [judged("X", "Y")] }],
  });
});
