import { Autocomplete, NativeSelect } from "@mantine/core";
import { useState } from "react";
import { ColumnCard } from "./ColumnCard";
import { type ColumnPlan, type Correcting, withColumns, withField } from "./tables";

const MARKS = { "": "1,200 or 1.200?", ".": "Decimal point", ",": "Decimal comma" };
const LENGTH_POWERS = { "": "m or km?", 0: "Metres", 3: "Kilometres" };
const VALUE_POWERS = { "": "Per cent?", 0: "As written", "-2": "Per cent", 3: "Thousands", 6: "Millions" };

/** What each column is taken for, and how its numbers are read. */
export function ColumnChoices({ preview, plan, onChange }: Correcting) {
  const fields = preview.fields.map(({ value, label }) => ({ value: String(value), label }));
  const names = preview.names.map(({ value }) => String(value));
  return (
    <fieldset className="table-import-columns" aria-label="Columns">
      {preview.columns.map(({ column, heading, examples, holds, is_ambiguous }, index) => {
        const { field, name, decimal_mark, power_of_ten } = preview.plan.columns[index] ?? {};
        const set = (settings: Omit<ColumnPlan, "column">) => onChange(withColumns(plan, [column], settings));
        const powers = holds === "quantity" ? VALUE_POWERS : LENGTH_POWERS;
        return (
          <ColumnCard key={column} {...{ column, heading, examples }}>
            <NativeSelect
              aria-label={`Column ${column} holds`}
              size="xs"
              data={fields}
              value={field ?? ""}
              onChange={({ target }) => onChange(withField(plan, preview.plan.columns, column, target.value))}
            />
            {field === "values" && (
              <ItemName
                key={name}
                label={`Column ${column} holds the values of`}
                name={name ?? ""}
                names={names}
                onChange={(chosen) => set({ field, name: chosen || null })}
              />
            )}
            {holds && ["chainage", "length", "quantity"].includes(holds) && (
              <NativeSelect
                aria-label={`Numbers in column ${column}`}
                size="xs"
                data={choicesOf(powers, power_of_ten)}
                value={power_of_ten ?? ""}
                onChange={({ target }) => set({ power_of_ten: Number(target.value) })}
              />
            )}
            {is_ambiguous && (
              <NativeSelect
                aria-label={`Decimal mark in column ${column}`}
                size="xs"
                data={choicesOf(MARKS, decimal_mark)}
                value={decimal_mark ?? ""}
                onChange={({ target }) => set({ decimal_mark: target.value as "." | "," })}
              />
            )}
          </ColumnCard>
        );
      })}
    </fieldset>
  );
}

/** The empty choice stands for an open question, and is there only while it is open. */
function choicesOf(labels: Record<string, string>, chosen: string | number | null | undefined) {
  const current = String(chosen ?? "");
  return Object.entries({ [current]: `Times 1e${current}`, ...labels })
    .filter(([value]) => value !== "" || current === "")
    .map(([value, label]) => ({ value, label, disabled: value === "" }));
}

interface NameProps {
  label: string;
  name: string;
  names: string[];
  onChange: (name: string) => void;
}

function ItemName({ label, name, names, onChange }: NameProps) {
  const [typed, setTyped] = useState(name);
  const commit = () => typed.trim() !== name && onChange(typed.trim());
  return (
    <Autocomplete
      aria-label={label}
      placeholder="Name"
      size="xs"
      data={names}
      limit={50}
      filter={typed === name ? ({ options, limit }) => options.slice(0, limit) : undefined}
      comboboxProps={{ width: 260, position: "bottom-start" }}
      value={typed}
      onChange={setTyped}
      onOptionSubmit={onChange}
      onBlur={commit}
      onKeyDown={({ key, currentTarget }) =>
        key === "Enter" && !currentTarget.getAttribute("aria-activedescendant") && commit()
      }
    />
  );
}
