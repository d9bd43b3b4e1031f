/** Writing and showing mentions. The server decides who is meant. */
import type { Schemas } from "../api/client";

/** The text between the caret and an @ that starts a word on its line, and where that @ is. */
export function mentionAt(text: string, caret: number): { start: number; typed: string } | null {
  const typed = /(?<![\p{L}\p{N}_@])@([^@\s][^@\n]{0,60}|)$/u.exec(text.slice(0, caret))?.[1];
  return typed === undefined ? null : { start: caret - typed.length - 1, typed };
}

/** A comment in stretches, of which the mentions read as names. */
export function stretchesOf({ text, mentions }: Pick<Schemas["Comment"], "text" | "mentions">) {
  const names = new Map(mentions.map((mention) => [mention.text, `@${mention.user.name}`]));
  const spellings = [...names.keys()]
    .sort((a, b) => b.length - a.length)
    .map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const whole = new RegExp(`(?<![\\p{L}\\p{N}_@])(${spellings.join("|")})(?![\\p{L}\\p{N}_@])`, "u");
  return (names.size > 0 ? text.split(whole) : [text]).map((stretch, place) => {
    const name = place % 2 === 1 ? names.get(stretch) : undefined;
    return { place, text: name ?? stretch, isMention: name !== undefined };
  });
}
