import { expect, test } from "vitest";
import { withAnswer, withField } from "./correcting";
import { cellText } from "./wording";

test("each answer goes where the server looks for it, and keeps the earlier ones", () => {
  const answers = [
    [{ setting: "classes", column: "C", word: "Often" }, "4"],
    [{ setting: "classes", column: "C", word: "Never" }, 1],
    [{ setting: "date_order", column: "F", word: null }, "mdy"],
    [{ setting: "rates", column: null, word: "CHF" }, 1],
    [{ setting: "existing", column: null, word: null }, "add"],
  ] as const;
  const all = answers.reduce((known, [question, value]) => withAnswer(known, question, value), { plan: {} });
  const columns = [
    { column: "C", classes: { Often: 4, Never: 1 } },
    { column: "F", date_order: "mdy" },
  ];
  expect(all).toEqual({ plan: { columns }, rates: { CHF: 1 }, existing: "add" });
  expect(withField(all, { column: "C", field: "cause" }).plan.columns).toEqual([
    columns[1],
    { column: "C", field: "cause" },
  ]);
  expect(withAnswer(all, { setting: "sheet", column: null, word: null }, "Live").plan).toEqual({ sheet: "Live" });
});

test("only quantities are shown as numbers", () => {
  const cost = "consequence.damage.repair";
  expect(cellText(cost, "pert: minimum = 1000; mode = 25000.5; maximum = 4e+05")).toMatch(
    /^1000 \/ 25\s000.5 \/ 400\s000$/,
  );
  expect(cellText("likelihood.value", "uniform: minimum = 0.5; maximum = 0.75")).toBe("0.5 to 0.75");
  expect(cellText(cost, "formula: 2 * depth")).toBe("formula: 2 * depth");
  expect(cellText("name", "00012345")).toBe("00012345");
});
