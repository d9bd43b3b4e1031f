import { beforeEach, expect, test, vi } from "vitest";
import { creation, type Edit } from "./edits";
import { type Batch, Outbox } from "./outbox";

const QUOTA = 2_000;

beforeEach(() => {
  const kept = new Map<string, string>();
  vi.stubGlobal("sessionStorage", {
    getItem: (key: string) => kept.get(key) ?? null,
    removeItem: (key: string) => kept.delete(key),
    setItem(key: string, text: string) {
      if (text.length > QUOTA) throw new DOMException("The quota is spent.", "QuotaExceededError");
      kept.set(key, text);
    },
  });
});

function batch(key: string, edits: Edit[]): Batch {
  return { key, label: key, edits, shown: true };
}

function newRisks(count: number): Edit[] {
  return Array.from({ length: count }, (_, number) => creation("risks", { name: `R${number}` }));
}

test("a paste too large to keep leaves the batches before it kept, and those after it once it has landed", () => {
  const [outbox, paste] = [new Outbox("tab"), batch("paste", newRisks(500))];
  const afterReload = () => new Outbox("tab").batches.map(({ key }) => key);
  for (const each of [batch("before", newRisks(1)), paste, batch("after", newRisks(1))]) outbox.add(each);
  expect([outbox.batches.length, afterReload()]).toEqual([3, ["before"]]);
  outbox.remove(paste);
  expect(afterReload()).toEqual(["before", "after"]);
});

test("of a landed paste's ids, only those that a waiting edit uses are kept", () => {
  const [outbox, paste] = [new Outbox("tab"), batch("paste", newRisks(500))];
  const id = paste.edits[7]?.id ?? 0;
  outbox.add(paste);
  outbox.add(batch("delete", [{ action: "delete", collection: "risks", id, revision: 0, base: {} }]));
  outbox.remove(
    paste,
    paste.edits.map((_, index) => 100 + index),
  );
  expect(new Outbox("tab").idOf(id)).toBe(107);
});
