import { expect, test } from "vitest";
import { mentionAt, stretchesOf } from "./mentions";

test("the picker follows an @ that starts a word, and no e-mail address", () => {
  expect(mentionAt("Ask @Site ma about it", 12)).toEqual({ start: 4, typed: "Site ma" });
  expect(mentionAt("@", 1)).toEqual({ start: 0, typed: "" });
  for (const text of ["write to site@exa", "3 bolts @ 2 m", "@Site\nmanager"]) {
    expect(mentionAt(text, text.length)).toBeNull();
  }
});

test("a mention by address reads as a name, and a longer word is left alone", () => {
  const user = { id: 1, name: "Editor", email: "a+b@example.org" };
  const mentions = [`@${user.email}`, "@editor"].map((text) => ({ text, user }));
  const stretches = stretchesOf({ text: "@a+b@example.org, @editor, @editors", mentions });
  expect(stretches.map(({ text }) => text).join("")).toBe("@Editor, @Editor, @editors");
  expect(stretches.filter(({ isMention }) => isMention)).toHaveLength(2);
});
