import type { Schemas } from "../api/client";
import { words } from "../look/numbers";
import { CONSEQUENCE_SCALES, className, rangeOf, type Scale } from "../register/classes";
import type { MatrixCell, MatrixView } from "./arrangement";
import type { Heading } from "./MatrixTable";

type Matrix = Schemas["Matrix"];

/** A class's name for use beside its number, which "Minor 2" would repeat. */
export function bareName(name: string, rank: number): string {
  return name.replace(new RegExp(`^${rank}[ .]+| ${rank}$`), "");
}

export function headingsOf(scale: Scale): Heading[] {
  return scale.classes.map((name, index) => ({
    name,
    range: rangeOf(scale, index + 1),
    about: scale.descriptions[index],
  }));
}

/** The four scales share the columns. A column is named only where they agree. */
export function columnsOf(matrix: Matrix, scale: MatrixView["scale"]): Heading[] {
  if (scale) return headingsOf(matrix[scale]);
  return matrix.cost.classes.map((name, index) => ({
    name: CONSEQUENCE_SCALES.every((each) => matrix[each].classes[index] === name) ? name : "",
    about: CONSEQUENCE_SCALES.map((each) => `${words(each)}: ${rangeOf(matrix[each], index + 1)}`).join("\n"),
  }));
}

export function cellName(matrix: Matrix, scale: MatrixView["scale"], { likelihood, consequence }: MatrixCell): string {
  const names = new Set((scale ? [scale] : CONSEQUENCE_SCALES).map((each) => className(matrix[each], consequence)));
  return `${className(matrix.likelihood, likelihood)}, ${names.size === 1 ? [...names][0] : `class ${consequence}`}`;
}
