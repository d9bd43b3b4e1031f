import { SimpleGrid } from "@mantine/core";
import type { Schemas } from "../api/client";
import { useProject } from "../projects/project";
import { QuantityField } from "./QuantityField";

export type Damage = Schemas["Damage"];

/** The kinds of damage as they are entered, and the two more that results have. */
export const DAMAGE_NAMES: Record<keyof Damage | "delay" | "people", string> = {
  repair: "Repair",
  technology_change: "Change of technology",
  delay_days: "Delay",
  delay_cost_per_day: "Cost of a day",
  environmental_loss: "Environment",
  property_loss: "Property",
  intangible_loss: "Intangible",
  injured: "Injured",
  deaths: "Deaths",
  delay: "Delay",
  people: "People, as valued",
};

export const NO_DAMAGE: Damage = {
  repair: null,
  technology_change: null,
  delay_days: null,
  delay_cost_per_day: null,
  environmental_loss: null,
  property_loss: null,
  intangible_loss: null,
  injured: null,
  deaths: null,
};

export function damageLabel(kind: keyof Damage, currency: string): string {
  const units: Partial<Record<keyof Damage, string>> = { delay_days: ", days", injured: "", deaths: "" };
  return DAMAGE_NAMES[kind] + (units[kind] ?? `, ${currency}`);
}

interface Props {
  damage: Damage | null;
  onChange: (damage: Damage) => void;
  refused: (kind: string) => boolean;
}

export function DamageFields({ damage, onChange, refused }: Props) {
  const { currency } = useProject();
  return (
    <SimpleGrid cols={2} spacing="xs" style={{ alignItems: "end" }}>
      {(Object.keys(NO_DAMAGE) as (keyof Damage)[]).map((kind) => (
        <QuantityField
          key={kind}
          label={damageLabel(kind, currency)}
          value={damage?.[kind]}
          error={refused(kind)}
          onChange={(value) => onChange({ ...NO_DAMAGE, ...damage, [kind]: value })}
        />
      ))}
    </SimpleGrid>
  );
}
