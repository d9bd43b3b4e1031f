import { expect, test } from "vitest";
import { modelOf, reclassingOf, tableOf, withoutClass, withRow } from "./classRows";
import { type Markov, startingModel } from "./models";

const table = tableOf(startingModel("markov", []) as Markov);

test("a renamed class keeps its numbers, also where it follows another", () => {
  const renamed = withRow(table, 2, { title: "faulted " });
  expect(modelOf(renamed).classes[0]).toEqual({
    name: "good",
    mean_length: "100",
    next: { fair: "0.85", faulted: "0.15" },
  });
  expect(reclassingOf(renamed)).toEqual({ poor: "faulted" });
});

test("a removed class is forgotten, or follows its heir through a renaming", () => {
  const removed = withoutClass(table, 0);
  expect(modelOf(removed).classes[1]).toMatchObject({ name: "poor", next: { fair: "0.7" } });
  expect(reclassingOf(removed)).toEqual({ good: null });
  const merged = withRow({ ...removed, removed: { good: "fair" } }, 0, { title: "sound" });
  expect(reclassingOf(merged)).toEqual({ good: "sound", fair: "sound" });
});
