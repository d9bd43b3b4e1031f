/** Numbers as engineers type them. The rules are those of the server's `engine/notation.py`. */
import { type Ambiguity, onlyOne } from "./ambiguity";
import { Refused } from "./columns";

const POWERS: Record<string, number> = { "%": -2, "‰": -3, k: 3, K: 3, M: 6, bn: 9 };
const NUMBER = /^([+-]?)([\d.,][\d., ']*?)(?:[eE]([+-]?\d{1,3}))? ?(%|‰|k|K|M|bn)?$/;
const GROUPED = /^([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)([.,]\d+)?$/;
const PLAIN = /^(?:\d+[.,]?\d*|[.,]\d+)$/;
/** One mark before three digits: 1,200 is 1200 in London and 1.2 in Prague. */
const TWO_WAYS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const DIGITS = /\d+(?:(?:[.,]\d+)|(?:[\s'’]\d{3}(?!\d)))*/g;
const LARGEST = 1e30;

function ungrouped(digits: string): string | undefined {
  if (TWO_WAYS.test(digits)) {
    if (digits.includes(".")) return digits;
    const [whole, decimal] = [digits.replace(",", ""), Number(digits.replace(",", "."))];
    throw new Refused(`“${digits}” can be read in two ways: write ${whole} or ${decimal}.`);
  }
  const [, whole, mark, rest = ""] = GROUPED.exec(digits) ?? [];
  if (whole && mark && !rest.startsWith(mark)) return whole.replaceAll(mark, "") + rest.replace(",", ".");
  return PLAIN.test(digits) ? digits.replace(",", ".") : undefined;
}

/** Reads `3e-5`, `0,03`, `3 %`, `2.5M` or `1 200 000`. */
export function readNumber(text: string): number {
  const plain = text.replaceAll("−", "-").replaceAll("’", "'").replace(/\s+/g, " ").trim();
  const [, sign, written, exponent = "0", suffix = ""] = (plain.length <= 60 && NUMBER.exec(plain)) || [];
  const digits = written && ungrouped(written.trim());
  if (!digits) throw new Refused(`“${text}” is not a number.`);
  // Scaled in decimal, so that 7 % is 0.07 and not 0.07000000000000001.
  const number = Number(`${sign}${digits}e${Number(exponent) + (POWERS[suffix] ?? 0)}`);
  if (Math.abs(number) > LARGEST) throw new Refused(`“${text}” is beyond the limit of 1e30.`);
  if (number === 0 && /[1-9]/.test(digits)) throw new Refused(`“${text}” is too small to tell from 0.`);
  return number + 0;
}

/** The decimal mark that a number shows its writer to use, if it shows one. */
function decimalMarkOf(digits: string): string | undefined {
  const marks = digits.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  if (!last || TWO_WAYS.test(digits)) return undefined;
  if (marks.length === 1 || marks[0] !== last) return last;
  return last === "." ? "," : ".";
}

export const decimalMarks: Ambiguity = (texts) => {
  const numbers = texts.flatMap((text) => text.match(DIGITS) ?? []);
  const example = numbers.find((digits) => TWO_WAYS.test(digits));
  if (!example) return undefined;
  const marks = new Set(numbers.map(decimalMarkOf));
  const readings = [".", ","].map((mark) => {
    const settled = (digits: string) => digits.replace(/[.,]/, (found) => (found === mark ? "." : ""));
    return {
      label: String(Number(settled(example))),
      rewrite: (text: string) => text.replace(DIGITS, (digits) => (TWO_WAYS.test(digits) ? settled(digits) : digits)),
    };
  });
  return { example, readings, shown: onlyOne(readings, [marks.has("."), marks.has(",")]) };
};
