import { Input, MultiSelect, NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { choices } from "../api/rows";
import { typed } from "../look/numbers";
import type { Risk } from "../register/risks";
import { useWorkingCopy } from "../sync/context";
import type { RiskDraft } from "./SideFrame";

/** Where along the tunnel a risk can happen. */
export function PlaceFields({ draft: { values, set, refused } }: { draft: RiskDraft }) {
  const { sections, tubes } = useWorkingCopy();
  const extent = values.chainage ?? { tube: null, start: "", end: "" };
  function change(changes: { tube?: string | null; start?: string; end?: string }) {
    const next = { ...extent, ...changes };
    // The ends go as they were typed, and the server reads them.
    set({ chainage: next.start === "" && next.end === "" ? null : (next as Risk["chainage"]) });
  }
  const end = (label: string, field: "start" | "end") => (
    <TextInput
      label={label}
      placeholder="1400 or K1+400"
      value={typed(extent[field])}
      error={refused(`chainage.${field}`)}
      onChange={({ target }) => change({ [field]: target.value })}
    />
  );
  return (
    <div>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs">
        <MultiSelect
          label="Sections"
          placeholder={values.sections.length === 0 ? "All sections" : undefined}
          searchable
          limit={200}
          nothingFoundMessage="No such section"
          data={choices(sections)}
          value={values.sections}
          error={refused("sections")}
          onChange={(chosen) => set({ sections: chosen })}
        />
        <SimpleGrid cols={tubes.length > 1 ? 3 : 2} spacing="xs">
          {end("From chainage", "start")}
          {end("To chainage", "end")}
          {tubes.length > 1 && (
            <NativeSelect
              label="Tube"
              disabled={!values.chainage}
              data={[{ value: "", label: "Every tube" }, ...choices(tubes)]}
              value={extent.tube ?? ""}
              onChange={({ target }) => change({ tube: target.value || null })}
            />
          )}
        </SimpleGrid>
      </SimpleGrid>
      <Input.Description mt={4}>
        A chainage narrows the sections to a stretch, or with equal ends to one place. A section that it cuts lends it
        the values of the whole section.
      </Input.Description>
    </div>
  );
}
