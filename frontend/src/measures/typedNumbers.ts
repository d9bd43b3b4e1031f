/** A measure changes parameters and events, so a number that is typed into a risk first becomes a parameter. */
import { type Quantity, shown } from "../api/rows";
import { parameterIn, referenceTo } from "../editing/laws";
import type { WorkingCopy } from "../sync/copy";
import { creation, type Edit, update } from "../sync/edits";
import { Namer } from "../trees/names";

export interface TypedNumber {
  label: string;
  /** The new parameter's name, and the edits that make it and point the risk to it. */
  promote: () => [string, Edit[]];
}

export function typedNumbers(copy: WorkingCopy): TypedNumber[] {
  return copy.risks.flatMap((risk) => {
    const { likelihood, consequence, source, illustrative } = risk;
    function entry(what: string, value: Quantity | null, pointed: (reference: string) => object): TypedNumber[] {
      if (value === null || parameterIn(value, copy.parameters)) return [];
      const label = `${shown(risk)}: ${what.replaceAll("_", " ")}`;
      function promote(): [string, Edit[]] {
        const { name } = new Namer(copy).named(`${risk.name} ${what}`);
        const parameter = { name, label: label.slice(0, 500), value: value as Quantity, source, illustrative };
        return [name, [creation("parameters", parameter), update("risks", risk, pointed(referenceTo(name)))]];
      }
      return [{ label, promote }];
    }
    const damage = consequence?.kind === "amount" ? consequence.damage : {};
    return [
      ...(likelihood?.kind === "number"
        ? entry("likelihood", likelihood.value, (value) => ({ likelihood: { ...likelihood, value } }))
        : []),
      ...Object.entries<Quantity | null>(damage).flatMap(([kind, amount]) =>
        entry(kind, amount, (value) => ({ consequence: { ...consequence, damage: { ...damage, [kind]: value } } })),
      ),
    ];
  });
}
