/** A line of text, as a share of the plot's height. */
export const LINE = 0.07;

/** Where the labels of stacked bands stand, from the bottom: each at its band's middle, unless they would overlap. */
export function labelHeights(shares: readonly number[]): number[] {
  let [below, last] = [0, -LINE];
  return shares.map((share, index) => {
    const highest = 1 - LINE * (shares.length - 1 - index);
    last = Math.min(Math.max(below + share / 2, last + LINE), highest);
    below += share;
    return last;
  });
}
