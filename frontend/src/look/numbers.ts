/** The one way in which numbers and dates are written. Nothing here changes a value. */

const LOCALE = "en-GB";
// Making a format takes far longer than using one.
const WHOLE = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const MILLIMETRES = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 3 });
const TO_DIGITS = Array.from(
  { length: 17 },
  (_, index) => new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: index + 1 }),
);

/** A figure to a few digits. It gets more where fewer would show 1 for what is not 1, and is 0 only when it is. */
export function figure(value: number, digits = 3): string {
  if (value === 0) return "0";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  let enough = digits;
  while (enough < 17 && Math.abs(value) !== 1 && Math.abs(Number(value.toPrecision(enough))) === 1) enough += 1;
  const size = Math.abs(value);
  const text =
    size < 1e-3 || size >= 1e15
      ? value.toExponential(enough - 1).replace(/\.?0*e\+?/, "e")
      : (size >= 10 ** enough ? WHOLE : (TO_DIGITS[enough - 1] ?? WHOLE)).format(value);
  return text.replace(/^-/, "−");
}

/** A bound is rounded away from what it encloses, so that it still holds as it is written. */
function bound(value: number, away: 1 | -1): string {
  const nearest = Math.abs(value) >= 1e3 && Math.abs(value) < 1e15 ? Math.round(value) : Number(value.toPrecision(3));
  if (away * (nearest - value) >= 0) return figure(nearest);
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 2);
  return figure(
    Math.abs(value) >= 1e3 && step < 1e13 ? nearest + away : Number((nearest + away * step).toPrecision(3)),
  );
}

export function between([low, high]: readonly [number, number]): string {
  return `${bound(low, -1)} to ${bound(high, 1)}`;
}

export function atMost(high: number): string {
  return `≤ ${bound(high, 1)}`;
}

/** A range as someone gave it, which may be open at either end. */
export function span({ low, high }: { low: number | null; high: number | null }): string {
  if (low === null) return high === null ? "any value" : `at most ${figure(high)}`;
  return high === null ? `at least ${figure(low)}` : `${figure(low)} to ${figure(high)}`;
}

/** An amount of money in whole units. The currency stands in the heading, or beside it. */
export function money(value: number): string {
  return figure(value, 3);
}

/** A figure from trials, to the three digits that they can support. */
export function sampled(value: number): string {
  return figure(Number(value.toPrecision(3)));
}

export function sampledError(error: number): string {
  return `± ${figure(Number(error.toPrecision(2)))}`;
}

/** A change, with its sign. */
export function signed(value: number): string {
  return (value > 0 ? "+" : "") + figure(value);
}

/** A round number in little room, for axes and class bounds. */
export function brief(value: number): string {
  for (const [unit, suffix] of [
    [1e9, "bn"],
    [1e6, "M"],
    [1e3, "k"],
  ] as const) {
    if (Math.abs(value) >= unit && Math.abs(value) < 1e12) return figure(value / unit) + suffix;
  }
  return figure(value);
}

export function percent(share: number): string {
  if (share !== 0 && Math.abs(share) < 0.0005) return share > 0 ? "< 0.1 %" : "> −0.1 %";
  if (share < 1 - 1e-12 && share >= 0.9995) return "> 99.9 %";
  return `${(share * 100).toFixed(1).replace("-", "−")} %`;
}

/** An input with all its digits, in a spelling that the server reads back as the same number. */
export function typed(value: number | string): string {
  if (typeof value === "string") return value;
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential();
  const text = String(value);
  return Math.abs(value) < 1e4 || text.includes("e") ? text : text.replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, " ");
}

export function metres(value: number): string {
  return MILLIMETRES.format(value);
}

export function moment(iso: string): string {
  return new Date(iso).toLocaleString(LOCALE, { dateStyle: "medium", timeStyle: "short" });
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString(LOCALE)} ${count === 1 ? one : many}`;
}

/** An identifier of ours, such as `delay_days`, as words that can start a sentence. */
export function words(identifier: string): string {
  return identifier.charAt(0).toUpperCase() + identifier.slice(1).replaceAll("_", " ");
}
