import { Anchor, Select } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { Link, useSearchParams } from "react-router";
import { type Rows, shown } from "../api/rows";
import { quantityText } from "../editing/laws";
import { pageOf } from "../look/address";
import type { Column } from "../look/DataTable";
import { counted } from "../look/numbers";
import { placeOf } from "../problems/places";
import { useCanEdit, useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { type Input, isEvent, type Place, SectionValueCell, SectionValueDialog } from "./SectionValue";

/** So many inputs with values get a column unasked. */
const MOST = 8;
const UNITS: Record<string, string> = { per_metre: "per m", per_year: "per year" };

/** The columns of the inputs that differ by section, and of those that the address asks for with `input`. */
export function useValueColumns() {
  const [project, canEdit, { parameters, events, overrides }] = [useProjectId(), useCanEdit(), useWorkingCopy()];
  const [query, setQuery] = useSearchParams();
  const [opened, open] = useState<Place | null>(null);
  const inputs: Input[] = [...parameters, ...events];
  const byInput = Map.groupBy(overrides, ({ input }) => input);
  const varied = inputs.filter(({ name }) => byInput.has(name));
  // A column stays when its last value is cleared, as the cursor is still in it.
  const [kept, keep] = useState(new Set<Input["name"]>());
  const unasked = varied.slice(0, MOST).map(({ name }) => name);
  if (unasked.some((name) => !kept.has(name))) keep(new Set([...kept, ...unasked]));
  const present = new Set([...kept, ...query.getAll("input")]);
  const hidden = varied.filter(({ name }) => !present.has(name));

  function column(input: Input): Column<Rows["sections"]> {
    const own = new Map(byInput.get(input.name)?.map((override) => [override.section, override]));
    return {
      name: `input ${input.name}`,
      heading: <Heading project={project} input={input} />,
      numeric: true,
      width: 188,
      cell: (section) => (
        <SectionValueCell section={section} input={input} override={own.get(section.name)} open={open} />
      ),
    };
  }

  const offered = (canEdit ? inputs : hidden).filter(({ name }) => !present.has(name));
  const option = ({ name, label }: Input) => ({ value: name, label: label ? `${label} (${name})` : name });
  const picker = offered.length > 0 && (
    <Select
      aria-label="Add a column for an input"
      placeholder="Add a parameter or an event"
      leftSection={<IconPlus size={14} />}
      size="xs"
      w={250}
      searchable
      selectFirstOptionOnChange
      nothingFoundMessage="No such parameter or event"
      key={present.size}
      data={[
        { group: "Parameters", items: offered.filter((input) => !isEvent(input)).map(option) },
        { group: "Events", items: offered.filter(isEvent).map(option) },
      ]}
      onChange={(name) => name && setQuery([...query, ["input", name]], { replace: true })}
    />
  );

  const columns = inputs.filter(({ name }) => present.has(name)).map(column);
  const note =
    inputs.length === 0 ? (
      <>
        To give each section its own ground, first add a{" "}
        <Anchor component={Link} to={pageOf(project, "trees/parameters")}>
          parameter
        </Anchor>{" "}
        for it.
      </>
    ) : (
      [
        canEdit && columns.length === 0 && "Add a column for each input that differs along the tunnel.",
        canEdit && columns.length > 0 && "Type in a cell to change that section's value.",
        columns.length > 0 && "A blank cell takes the base value, which is shown in grey italics.",
        hidden.length > 0 && `${counted(hidden.length, "more input")} with such values can be added as columns.`,
      ]
        .filter(Boolean)
        .join(" ")
    );
  return {
    columns,
    picker,
    note,
    anyIllustrative: overrides.some(({ illustrative }) => illustrative),
    dialog: opened && <SectionValueDialog {...opened} onClose={() => open(null)} />,
  };
}

function Heading({ project, input }: { project: number; input: Input }) {
  const unit = isEvent(input) ? UNITS[input.unit ?? ""] : input.unit;
  return (
    <div className="value-heading">
      <Anchor
        component={Link}
        to={placeOf(project, isEvent(input) ? "events" : "parameters", input.name)}
        title={`${shown(input)}. Base value: ${quantityText(input.value) || "not given"}`}
      >
        {shown(input)}
      </Anchor>
      {unit && `, ${unit}`}
    </div>
  );
}
