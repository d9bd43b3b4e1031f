/** Dates as spreadsheets write them. They are kept as ISO text. */
import { type Ambiguity, onlyOne } from "./ambiguity";
import { Refused } from "./columns";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const MIDNIGHT = /[ T]0?0:00(?::00)?$/;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)\.?[ -]([a-z]{3,9})\.?[ -](\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i;

type Parts = [year: string, month: number, day: number];

function iso([year, month, day]: Parts): string {
  // A year of two digits falls where Excel puts it.
  const century = year.length > 2 ? "" : Number(year) < 30 ? "20" : "19";
  return `${century}${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
}

function spelt(parts: Parts): string {
  return `${parts[2]} ${MONTHS[parts[1] - 1]} ${iso(parts).slice(0, 4)}`;
}

/** The readings of a date that ends in its year: the day first, then the month first. With dots the day is first. */
function orders(text: string): [Parts | undefined, Parts | undefined] {
  const [, first, mark, second, year] = YEAR_LAST.exec(text.trim().replace(MIDNIGHT, "")) ?? [];
  if (!year) return [undefined, undefined];
  const [a, b] = [Number(first), Number(second)];
  return [b <= 12 ? [year, b, a] : undefined, a <= 12 && mark !== "." ? [year, a, b] : undefined];
}

function twoWays(text: string): [Parts, Parts] | undefined {
  const [dayFirst, monthFirst] = orders(text);
  return dayFirst && monthFirst && dayFirst[1] !== monthFirst[1] && dayFirst[1] * dayFirst[2] > 0
    ? [dayFirst, monthFirst]
    : undefined;
}

function partsOf(text: string): Parts | undefined {
  const monthOf = (name = "") => MONTHS.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
  const [numbered, dayFirst, nameFirst] = [YEAR_FIRST, DAY_AND_NAME, NAME_AND_DAY].map((form) => form.exec(text));
  if (numbered?.[1]) return [numbered[1], Number(numbered[2]), Number(numbered[3])];
  if (dayFirst?.[3]) return [dayFirst[3], monthOf(dayFirst[2]), Number(dayFirst[1])];
  if (nameFirst?.[3]) return [nameFirst[3], monthOf(nameFirst[1]), Number(nameFirst[2])];
  return orders(text).find(Boolean);
}

export function readDate(text: string): string {
  const both = twoWays(text);
  if (both) throw new Refused(`“${text}” can be read in two ways: write ${both.map(spelt).join(" or ")}.`);
  const parts = partsOf(text.trim().replace(MIDNIGHT, ""));
  if (!parts) throw new Refused(`“${text}” is not a date. Write it as 2026-12-31 or 31 Dec 2026.`);
  const day = iso(parts);
  if (day.startsWith("0") || new Date(day).toJSON()?.slice(0, 10) !== day) {
    throw new Refused(`There is no such day as “${text}”.`);
  }
  return day;
}

export const dateOrders: Ambiguity = (texts) => {
  const example = texts.find(twoWays);
  const both = example && twoWays(example);
  if (!both) return undefined;
  const readings = both.map((parts, order) => ({
    label: spelt(parts),
    rewrite(text: string) {
      const read = twoWays(text)?.[order];
      return read ? iso(read) : text;
    },
  }));
  const others = texts.filter((text) => !text.includes(".")).map(orders);
  const evidence = [0, 1].map((order) => others.some((each) => each[order] && !each[1 - order]));
  return { example, readings, shown: onlyOne(readings, evidence) };
};
