import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LINE, labelHeights } from "./labels";

test("a wide band's label stands at its middle", () => {
  expect(labelHeights([0.5, 0.25])).toEqual([0.25, 0.625]);
});

test("labels keep their order, a line apart and inside the plot", () => {
  const property = fc.property(fc.array(fc.constantFrom(1, 2, 50, 5000), { minLength: 1, maxLength: 11 }), (counts) => {
    const total = counts.reduce((sum, count) => sum + count);
    const heights = labelHeights(counts.map((count) => count / total));
    for (const [index, height] of heights.entries()) {
      expect(height - (heights[index - 1] ?? -LINE)).toBeGreaterThan(LINE - 1e-9);
      expect(height).toBeLessThanOrEqual(1);
    }
  });
  fc.assert(property, { seed: 1 });
});
