import { Group, TextInput } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { shown } from "../../api/rows";
import { typed } from "../../look/numbers";
import type { Fragment } from "../libraries";
import { OutlineTable } from "../OutlineTable";
import { type Input, outlineOf } from "../outline";

export type InputChoices = Record<string, Schemas["InputChoiceRequest"]>;

interface Props {
  fragment: Fragment;
  chosen: InputChoices;
  onChange: (chosen: InputChoices) => void;
}

/** The inputs on their way to a library, with the range and the source that it is to give for each. */
export function PublishedInputs({ fragment, chosen, onChange }: Props) {
  const set = ({ name }: Input, changes: InputChoices[string]) =>
    onChange({ ...chosen, [name]: { ...chosen[name], ...changes } });
  function end(input: Input, field: "low" | "high") {
    const own = chosen[input.name]?.[field];
    return (
      <TextInput
        size="xs"
        w={88}
        aria-label={`${field === "low" ? "Lowest" : "Highest"} for ${shown(input)}`}
        placeholder={field}
        value={typed((own === undefined ? input.suggestion?.[field] : own) ?? "")}
        onChange={({ target }) => set(input, { [field]: target.value || null })}
      />
    );
  }
  return (
    <OutlineTable
      lines={outlineOf(fragment)}
      range={(input) => (
        <Group gap={4} wrap="nowrap">
          {end(input, "low")}
          {end(input, "high")}
        </Group>
      )}
      source={(input) => (
        <TextInput
          size="xs"
          aria-label={`Source of ${shown(input)}`}
          placeholder={input.illustrative ? "Illustrative" : "Not given"}
          value={chosen[input.name]?.source ?? input.source}
          onChange={({ target }) => set(input, { source: target.value })}
        />
      )}
    />
  );
}
