import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import type { Quantity } from "../../../api/rows";
import { type Damage, damageLabel, NO_DAMAGE } from "../../../editing/DamageFields";
import { QuantityField } from "../../../editing/QuantityField";
import { SavedField } from "../../../editing/SavedField";
import { useProject } from "../../../projects/project";

interface TextProps {
  label: string;
  /** Whose it is. */
  of: string;
  value: string;
  save: (text: string) => Promise<unknown>;
  placeholder?: string;
  long?: boolean;
}

export function SavedText({ label, of, value, save, placeholder, long }: TextProps) {
  const Field = long ? Textarea : TextInput;
  return (
    <SavedField value={value} what={`the ${label.toLowerCase()} of ${of}`} save={(text) => save(text.trim())}>
      {({ onChange, ...field }) => (
        <Field
          label={label}
          placeholder={placeholder}
          dir="auto"
          {...(long && { autosize: true })}
          {...field}
          onChange={(event: { target: { value: string } }) => onChange(event.target.value)}
        />
      )}
    </SavedField>
  );
}

interface DamageProps {
  of: string;
  damage: Damage | null;
  save: (kind: keyof Damage, amount: Quantity | null) => Promise<unknown>;
}

/** Each kind saves by itself, so that the table follows field by field. */
export function SavedDamages({ of, damage, save }: DamageProps) {
  const { currency } = useProject();
  return (
    <SimpleGrid className="damage-fields" cols={2} spacing="xs" verticalSpacing={6} style={{ alignItems: "end" }}>
      {(Object.keys(NO_DAMAGE) as (keyof Damage)[]).map((kind) => (
        <SavedField<Quantity | null>
          key={kind}
          value={damage?.[kind] ?? null}
          what={`a damage of ${of}`}
          save={(amount) => save(kind, amount)}
        >
          {(field) => <QuantityField label={damageLabel(kind, currency)} {...field} />}
        </SavedField>
      ))}
    </SimpleGrid>
  );
}
