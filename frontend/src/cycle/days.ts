/** Days are ISO text, which sorts as the calendar does. */

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** By the user's own clock. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function day(iso: string): string {
  return DAY.format(new Date(iso));
}

export function isPast(iso: string | null): boolean {
  return iso !== null && iso < today();
}

/** For a date field, which would otherwise take a year of six digits. */
export const LAST_DAY = "9999-12-31";
