import type { WorkingCopy } from "../sync/copy";

const LONGEST = 28;

/** Text that can serve as an identifier as it stands, such as `G1` or `pump_A`. */
export function isIdentifier(text: string): boolean {
  return text.length <= LONGEST && /^[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u.test(text);
}

type Named = readonly { name: string }[];

function modelItems({ parameters, events, gates, common_cause_groups, event_trees }: WorkingCopy): Named {
  return [...parameters, ...events, ...gates, ...common_cause_groups, ...event_trees];
}

/** Gives names that are new to the model or to a list, and to each other. */
export class Namer {
  private readonly taken: Set<string>;

  constructor(among: WorkingCopy | Named) {
    const items = "gates" in among ? modelItems(among) : among;
    this.taken = new Set(items.map((item) => item.name));
  }

  /** `pump` if it is free, and else `pump_2`, `pump_3` and so on. */
  free(wanted: string): string {
    const stem = wanted.replace(/_\d+$/, "").slice(0, 190);
    let name = wanted;
    for (let number = 2; this.taken.has(name); number += 1) name = `${stem}_${number}`;
    this.taken.add(name);
    return name;
  }

  /**
   * A name and a label for what the user typed. The name is made from the words, where a counter would give the
   * same one to two people who add nodes at the same moment.
   */
  named(typed: string): { name: string; label: string } {
    const text = typed.normalize("NFC");
    const [first = "node", ...others] = text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
    let stem = [...first].slice(0, LONGEST).join("");
    for (const word of others) {
      if (stem.length + word.length >= LONGEST) break;
      stem += `_${word}`;
    }
    const name = this.free(isIdentifier(text) ? text : stem.normalize("NFC"));
    return { name, label: name === text ? "" : text };
  }
}
