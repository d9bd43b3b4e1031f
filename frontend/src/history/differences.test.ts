import { expect, test } from "vitest";
import { differences } from "./differences";

const tree = (repair: number | null) => ({
  label: "Same",
  forks: [{ name: "surface", branches: [{ name: "yes", damage: repair && { repair, deaths: null } }] }],
});

test("a change deep in an event tree is told by its place", () => {
  const place = "Forks › surface › Branches › yes › Damage › Repair";
  expect(differences(tree(2e6), tree(3e6))).toEqual([{ place, before: "2 000 000", after: "3 000 000" }]);
  expect(differences(tree(null), tree(5))).toEqual([{ place, before: "–", after: "5" }]);
});

test("a distribution is one value, and a new order of named parts is a change", () => {
  const law = { kind: "lognormal", mean: 0.02, error_factor: 3 };
  expect(differences({ value: 0.02 }, { value: law })[0]?.after).toBe("Lognormal (mean 0.02, error factor 3)");
  const [a, b] = [{ name: "a" }, { name: "b" }];
  expect(differences({ forks: [a, b] }, { forks: [b, a] })).toEqual([
    { place: "Forks", before: "a, b", after: "b, a" },
  ]);
});
