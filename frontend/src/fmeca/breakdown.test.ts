import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type WorkingCopy, withEdits } from "../sync/copy";
import { type Element, outline, removal, within } from "./breakdown";
import { BLANK_LINE } from "./lines";

function element(name: string, parent: string | null, id = 0): Element {
  return { id, revision: 1, name, label: name.toUpperCase(), parent };
}

test("an element is followed by its parts, whatever the order of their making", () => {
  const entries = outline([
    element("pump", "water"),
    element("air", null),
    element("water", null),
    element("seal", "pump"),
  ]);
  expect(entries.map(({ path }) => path)).toEqual(["AIR", "WATER", "WATER › PUMP", "WATER › PUMP › SEAL"]);
  expect(within(entries, "pump")).toEqual(new Set(["pump", "seal"]));
});

test("deleting an element leaves every other line under the same elements as before", () => {
  const trees = fc
    .array(fc.nat(), { minLength: 1, maxLength: 8 })
    .map((picks) =>
      picks.map((pick, at) => element(`e${at}`, pick % (at + 1) < at ? `e${pick % (at + 1)}` : null, at + 1)),
    );
  const property = fc.property(trees, fc.nat(), (elements, pick) => {
    const gone = elements[pick % elements.length] as Element;
    const failure_modes = elements.map(({ id, name }) => ({ ...BLANK_LINE, id, revision: 1, name, element: name }));
    const before = { elements, failure_modes } as WorkingCopy;
    const after = withEdits(before, removal(gone, elements, failure_modes));
    const linesUnder = (copy: WorkingCopy, name: string) =>
      copy.failure_modes
        .filter((line) => within(outline(copy.elements), name).has(line.element ?? ""))
        .map(({ id }) => id);
    expect(after.elements).toHaveLength(elements.length - 1);
    expect(after.failure_modes).toHaveLength(elements.length);
    for (const { name } of after.elements) expect(linesUnder(after, name)).toEqual(linesUnder(before, name));
  });
  fc.assert(property, { seed: 1 });
});
