import { Anchor, Divider, SimpleGrid, Stack, Text, Textarea, TextInput, Title } from "@mantine/core";
import { useState } from "react";
import { Link } from "react-router";
import { type Place, SectionValueCell, SectionValueDialog } from "../../alignment/SectionValue";
import { NOUNS, type Rows, shown } from "../../api/rows";
import { useRowDraft } from "../../editing/draft";
import { SourceFields } from "../../editing/Form";
import { FormDrawer } from "../../editing/FormDrawer";
import { isDerived } from "../../editing/laws";
import { QuantityField } from "../../editing/QuantityField";
import { Sheet } from "../../editing/Sheet";
import { ReasonField, SuggestedRange } from "../../editing/SuggestedRange";
import { PoolValue } from "../../estimates/PoolValue";
import { pageOf } from "../../look/address";
import { DataTable } from "../../look/DataTable";
import { metres, words } from "../../look/numbers";
import { placeOf } from "../../problems/places";
import { useProjectId } from "../../projects/project";
import { useWorkingCopy } from "../../sync/context";
import type { Use } from "./uses";

type Parameter = Rows["parameters"];

export function ParameterDrawer({
  parameter,
  uses,
  onClose,
}: {
  parameter: Parameter;
  uses: Use[];
  onClose: () => void;
}) {
  const draft = useRowDraft("parameters", parameter, onClose);
  const [place, openPlace] = useState<Place | null>(null);
  const base = draft.values.value;
  const [project, { back_analyses }] = [useProjectId(), useWorkingCopy()];
  const adoptedFrom = back_analyses.find((each) => each.parameter === parameter.name);
  const more = (
    <Stack gap="xs" mt="xs">
      <Divider />
      <Title order={3}>Values by section</Title>
      <BySection parameter={parameter} open={openPlace} />
      <Divider />
      <Title order={3}>Where it is used</Title>
      <Uses uses={uses} />
      {place && <SectionValueDialog {...place} onClose={() => openPlace(null)} />}
    </Stack>
  );
  return (
    <FormDrawer title={`Parameter “${shown(parameter)}”`} draft={draft} onClose={() => place || onClose()} after={more}>
      <SimpleGrid cols={2} spacing="xs">
        <TextInput label="Name" description="Formulas use it, and follow a renaming" {...draft.text("name")} />
        <TextInput label="Label" description="What people read" {...draft.text("label")} />
        <QuantityField
          label="Base value"
          value={draft.values.value}
          error={draft.refused("value")}
          components
          onChange={(value) => draft.set({ value: value ?? "" })}
        />
        <TextInput label="Unit" placeholder="Shown, never converted" {...draft.text("unit")} />
      </SimpleGrid>
      {isDerived(base) && base.kind === "pool" && <PoolValue pool={base} parameter={parameter} />}
      <SuggestedRange
        suggestion={parameter.suggestion}
        value={base}
        item={["parameters", parameter.name]}
        reason={parameter.range_reason}
      >
        <ReasonField {...draft.text("range_reason")} />
      </SuggestedRange>
      {adoptedFrom && (
        <Anchor component={Link} size="xs" to={placeOf(project, "back_analyses", adoptedFrom.name)}>
          Open the back-analysis “{shown(adoptedFrom)}”
        </Anchor>
      )}
      <SourceFields values={draft.values} set={draft.set} />
      <Textarea label="Notes" autosize {...draft.text("notes")} />
    </FormDrawer>
  );
}

function BySection({ parameter, open }: { parameter: Parameter; open: (place: Place) => void }) {
  const [project, { sections, overrides }] = [useProjectId(), useWorkingCopy()];
  const own = new Map(overrides.filter(({ input }) => input === parameter.name).map((row) => [row.section, row]));
  if (sections.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        The{" "}
        <Anchor component={Link} to={pageOf(project, "alignment")}>
          alignment
        </Anchor>{" "}
        has no sections yet.
      </Text>
    );
  }
  return (
    <>
      <Text size="xs" c="dimmed">
        Each cell is saved by itself. A blank one takes the base value, and * marks an illustrative one.
      </Text>
      <Sheet
        rows={sections.toSorted((a, b) => a.tube.localeCompare(b.tube) || a.start - b.start)}
        rowKey={(section) => section.id}
        first={12}
        columns={[
          { name: "Section", cell: shown },
          { name: "Chainage, m", numeric: true, cell: ({ start, end }) => `${metres(start)}–${metres(end)}` },
          {
            name: "Value",
            heading: <div className="value-heading">Value{parameter.unit && `, ${parameter.unit}`}</div>,
            numeric: true,
            width: 190,
            cell: (section) => (
              <SectionValueCell section={section} input={parameter} override={own.get(section.name)} open={open} />
            ),
          },
        ]}
      />
    </>
  );
}

function Uses({ uses }: { uses: Use[] }) {
  const project = useProjectId();
  if (uses.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        Nowhere yet. Type its name in place of a number in an event, a branch or a risk.
      </Text>
    );
  }
  return (
    <DataTable
      rows={uses}
      rowKey={({ collection, name }) => `${collection} ${name}`}
      first={12}
      columns={[
        { name: "Kind", narrow: true, cell: ({ collection }) => words(NOUNS[collection]) },
        {
          name: "Item",
          cell: ({ collection, name, label }) => (
            <Anchor component={Link} to={placeOf(project, collection, name)}>
              {label}
            </Anchor>
          ),
        },
      ]}
    />
  );
}
