/** Relative luminance, as WCAG 2 defines it. */
function luminance(colour: string): number {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((start) => {
    const share = Number.parseInt(colour.slice(start, start + 2), 16) / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(one: string, other: string): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a / b, b / a);
}

/** A fill such as `#f2b8b0`, with black or white text: one of them reaches a contrast of 4.5 on any colour. */
export function filled(background = "#eef1f4"): { background: string; color: string } {
  return {
    background,
    color: contrast(background, "#000000") >= contrast(background, "#ffffff") ? "#000000" : "#ffffff",
  };
}
