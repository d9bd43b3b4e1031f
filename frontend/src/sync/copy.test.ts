import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type WorkingCopy, withArrivals } from "./copy";

const ids = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: -1004, max: -1000 }));
const arrivals = fc.array(fc.record({ id: ids, row: fc.option(fc.record({ label: fc.string() })) }));

test("a list holds the last arrival of each row, saved rows by id and then provisional ones, oldest first", () => {
  fc.assert(
    fc.property(fc.array(arrivals), (polls) => {
      const copy = polls.reduce(
        (before, poll) =>
          withArrivals(
            before,
            poll.map((arrival) => ({ ...arrival, collection: "risks" })),
          ),
        { risks: [] } as unknown as WorkingCopy,
      );
      const last = new Map(polls.flat().map(({ id, row }) => [id, row]));
      const order = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, -1000, -1001, -1002, -1003, -1004];
      expect(copy.risks).toEqual(order.filter((id) => last.get(id)).map((id) => ({ id, ...last.get(id) })));
    }),
    { seed: 1 },
  );
});
