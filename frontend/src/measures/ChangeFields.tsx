import {
  CloseButton,
  Group,
  MultiSelect,
  NativeSelect,
  Paper,
  Select,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useMemo } from "react";
import { choices, type Quantity } from "../api/rows";
import { quantityText } from "../editing/laws";
import { QuantityField } from "../editing/QuantityField";
import { typed } from "../look/numbers";
import { Refusal } from "../look/states";
import { useWorkingCopy, useWrites } from "../sync/context";
import { type TypedNumber, typedNumbers } from "./typedNumbers";

/** As it is typed. It has a value or a factor, and the other is null. */
export interface Change {
  input: string;
  value: Quantity | null;
  factor: number | string | null;
  sections: string[];
}

interface Props {
  change: Change;
  refused: boolean;
  /** Null removes it. */
  onChange: (change: Change | null) => void;
}

/** No name begins with a space. */
const TYPED = " ";

export function ChangeFields({ change, refused, onChange }: Props) {
  const [copy, { save }] = [useWorkingCopy(), useWrites()];
  const set = (changes: Partial<Change>) => onChange({ ...change, ...changes });
  const [data, numbers] = useMemo(() => {
    const entry = ({ name, label }: { name: string; label: string }) => ({
      value: name,
      label: label ? `${label} (${name})` : name,
    });
    const found = typedNumbers(copy);
    const groups = [
      { group: "Parameters", items: copy.parameters.map(entry) },
      { group: "Events", items: copy.events.map(entry) },
      {
        group: "Typed in a risk. Choosing one makes it a parameter",
        items: found.map(({ label }, place) => ({ value: TYPED + place, label })),
      },
    ];
    return [groups, found];
  }, [copy]);
  const promotion = useMutation({
    mutationFn: async ({ promote }: TypedNumber) => {
      const [name, edits] = promote();
      await save(...edits);
      return name;
    },
    onSuccess: (input) => set({ input }),
  });
  const input = [...copy.parameters, ...copy.events].find(({ name }) => name === change.input);
  const isFactor = change.factor !== null;
  return (
    <Paper withBorder p="xs" bd={refused ? "1px solid var(--mantine-color-error)" : undefined}>
      <Stack gap={6}>
        <Group gap="xs" wrap="nowrap" align="flex-start">
          <Select
            flex={1}
            label="Input"
            searchable
            selectFirstOptionOnChange
            description={input && `Now ${quantityText(input.value) || "without a value"}`}
            inputWrapperOrder={["label", "input", "description"]}
            nothingFoundMessage="No such parameter, event or number"
            data={data}
            value={change.input || null}
            onChange={(name) =>
              name?.startsWith(TYPED)
                ? promotion.mutate(numbers[Number(name)] as TypedNumber)
                : set({ input: name ?? "" })
            }
          />
          <CloseButton aria-label="Remove this change" onClick={() => onChange(null)} />
        </Group>
        <Refusal error={promotion.error} />
        <SimpleGrid cols={2} spacing="xs" verticalSpacing={6}>
          <NativeSelect
            label="Effect"
            data={[
              { value: "factor", label: "Is multiplied by" },
              { value: "value", label: "Becomes" },
            ]}
            value={isFactor ? "factor" : "value"}
            onChange={() => set({ value: null, factor: isFactor ? null : "" })}
          />
          {isFactor ? (
            <TextInput
              label="Factor"
              placeholder="0.5 halves it"
              value={typed(change.factor ?? "")}
              onChange={(event) => set({ factor: event.target.value })}
            />
          ) : (
            <QuantityField label="New value" components value={change.value} onChange={(value) => set({ value })} />
          )}
        </SimpleGrid>
        {copy.sections.length > 1 && (
          <MultiSelect
            label="In sections"
            placeholder={change.sections.length > 0 ? "" : "Everywhere"}
            searchable
            limit={200}
            data={choices(copy.sections)}
            value={change.sections}
            onChange={(sections) => set({ sections })}
          />
        )}
      </Stack>
    </Paper>
  );
}
