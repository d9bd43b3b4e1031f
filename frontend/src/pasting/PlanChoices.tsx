import { NativeSelect } from "@mantine/core";
import { LayoutChoices } from "./LayoutChoices";
import type { Correcting } from "./tables";

/** The sheet, the header, and the options of this kind of table. */
export function PlanChoices({ preview, plan, onChange }: Correcting) {
  const anew = { options: plan.options, encoding: plan.encoding };
  return (
    <>
      <LayoutChoices preview={preview} onChange={(layout) => onChange({ ...anew, ...layout })} />
      {preview.options.map(({ name, label, choices }) => (
        <NativeSelect
          key={name}
          label={label}
          size="xs"
          maw={220}
          data={choices.map((choice) => ({ ...choice, value: String(choice.value) }))}
          value={plan.options?.[name] ?? preview.plan.options[name]}
          onChange={({ target }) => onChange({ ...plan, options: { ...plan.options, [name]: target.value } })}
        />
      ))}
    </>
  );
}
