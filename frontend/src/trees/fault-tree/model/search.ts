/** Without case or accents, so that `zaval` finds `Zával`. */
function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** The items whose name or label holds the text: whole matches first, then those that start with it. */
export function matching<Item extends { name: string; label: string }>(
  items: readonly Item[],
  text: string,
  most?: number,
): Item[] {
  const wanted = plain(text.trim());
  if (!wanted) return [];
  const rank = (candidate: string) =>
    candidate === wanted ? 0 : candidate.startsWith(wanted) ? 1 : candidate.includes(wanted) ? 2 : 3;
  return items
    .map((item) => ({ item, rank: Math.min(rank(plain(item.name)), rank(plain(item.label))) }))
    .filter((each) => each.rank < 3)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, most)
    .map(({ item }) => item);
}
