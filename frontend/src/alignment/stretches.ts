/** The edits that keep sections and surface strips end to end. */
import type { Rows } from "../api/rows";
import type { WorkingCopy } from "../sync/copy";
import { creation, type Edit, update } from "../sync/edits";

export type Stretches = "sections" | "surface_strips";
export type Stretch = Rows[Stretches];
export type Tube = Rows["tubes"];

const FIRST_TUBE = { name: "main", label: "Main tube" };

/** A tube's stretches, by chainage. */
export function along<S extends Stretch>(stretches: readonly S[], tube: Tube | undefined): S[] {
  return stretches.filter((each) => each.tube === tube?.name).sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The name of the tube for a new stretch, and the edit that makes it if the project has none. */
export function tubeOrFirst(tube: Tube | undefined): [string, Edit[]] {
  return tube ? [tube.name, []] : [FIRST_TUBE.name, [creation("tubes", FIRST_TUBE)]];
}

export function farthestEnd(stretches: readonly Stretch[]): number | undefined {
  return stretches.length > 0 ? stretches.reduce((most, { end }) => Math.max(most, end), -Infinity) : undefined;
}

/** Moves one end of a stretch, and with it that of any neighbour which it touches. */
export function boundaryMove(
  collection: Stretches,
  stretch: Stretch,
  side: "start" | "end",
  chainage: string,
  neighbours: readonly Stretch[],
): Edit[] {
  const facing = side === "start" ? "end" : "start";
  const touching = neighbours.filter((each) => each[facing] === stretch[side]);
  return [
    update(collection, stretch, { [side]: chainage }),
    ...touching.map((each) => update(collection, each, { [facing]: chainage })),
  ];
}

/** Cuts a section in two. The far part has the same values and the same risks, so no figure changes. */
export function split(copy: WorkingCopy, section: Rows["sections"], chainage: string, name: string): Edit[] {
  const values = copy.overrides.filter((value) => value.section === section.name);
  const risks = copy.risks.filter((risk) => risk.sections.includes(section.name));
  return [
    update("sections", section, { end: chainage }),
    creation("sections", { name, tube: section.tube, start: chainage, end: section.end }),
    ...values.map((value) => creation("overrides", { ...value, section: name })),
    ...risks.map((risk) => update("risks", risk, { sections: [...risk.sections, name] })),
  ];
}

/** Whether most lines of a pasted block name a surface category, or its header speaks of the surface and no section. */
export function isOfStrips(block: string, categories: readonly Rows["surface_categories"][]): boolean {
  const known = new Set(categories.flatMap(({ name, label }) => [name.toLowerCase(), (label || name).toLowerCase()]));
  const lines = block.toLowerCase().trim().split("\n");
  const naming = lines.filter((line) => line.split(/[\t;,]/).some((cell) => known.has(cell.trim())));
  const [header = ""] = lines;
  return !/section|name/.test(header) && (naming.length >= lines.length / 2 || /category|surface/.test(header));
}
