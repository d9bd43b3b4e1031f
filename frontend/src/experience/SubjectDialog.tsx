import { NativeSelect, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { choices, labels } from "../api/rows";
import { FormDialog } from "../cycle/FormDialog";
import { useDraft } from "../editing/draft";
import { typed } from "../look/numbers";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { type Graph, graphOf, isGate } from "../trees/fault-tree/model/graph";
import { Namer } from "../trees/names";
import { type BackAnalysis, COUNTINGS, type Counting } from "./counting";

interface Props {
  /** With none, a new one is made. */
  row?: BackAnalysis;
  onSaved?: (name: string) => void;
  onClose: () => void;
}

/** A gate or an event has the unit of its initiators. A parameter does not say. */
function countingOf(graph: Graph, name: string | null): Counting | undefined {
  if (!name || !graph.nodes.has(name)) return undefined;
  const units = graph.below(name).map((node) => (isGate(node) ? null : node.unit));
  return units.find(Boolean) ?? "per_demand";
}

export function SubjectDialog({ row, onSaved, onClose }: Props) {
  const [copy, { save }] = [useWorkingCopy(), useWrites()];
  const graph = graphOf(copy);
  const subject = row ? row.subject : (graph.tops[0]?.name ?? null);
  const start = {
    row,
    subject,
    counting: row?.counting ?? countingOf(graph, subject) ?? "per_metre",
    label: row?.label ?? "",
    confidence: typed(row?.confidence ?? 95),
    error_factor: typed(row?.error_factor ?? 3),
    notes: row?.notes ?? "",
  };
  const labelOf = labels(copy.gates, copy.events, copy.parameters);
  const draft = useDraft(start, async (changes, seen) => {
    const { row: _row, ...values } = { ...seen, ...changes };
    if (!values.subject) throw new Error("Choose what the record is to be compared with.");
    if (seen.row) await save(update("back_analyses", seen.row, changes));
    else {
      const name = new Namer(copy.back_analyses).free(values.subject);
      await save(
        creation("back_analyses", { ...values, name, label: values.label || labelOf(values.subject), records: [] }),
      );
      onSaved?.(name);
    }
    onClose();
  });
  const groups = {
    "Fault trees": graph.tops,
    Parameters: copy.parameters,
    Events: copy.events.filter(({ kind }) => kind !== "house"),
    "Other gates": copy.gates.filter((gate) => !graph.tops.includes(gate)),
  };
  return (
    <FormDialog
      title={row ? "Settings of the back-analysis" : "New back-analysis"}
      draft={draft}
      action={row ? undefined : "Start it"}
      onClose={onClose}
    >
      <Select
        label="Compared with"
        searchable
        allowDeselect={false}
        limit={100}
        nothingFoundMessage="The model has nothing of that name"
        comboboxProps={{ zIndex: 350 }}
        data={Object.entries(groups).map(([group, items]) => ({ group, items: choices(items) }))}
        value={draft.values.subject}
        onChange={(name) => draft.set({ subject: name, counting: countingOf(graph, name) ?? draft.values.counting })}
      />
      <NativeSelect
        label="The records count"
        data={Object.entries(COUNTINGS).map(([value, { label }]) => ({ value, label }))}
        value={draft.values.counting}
        onChange={({ target }) => draft.set({ counting: target.value as Counting })}
      />
      <TextInput label="Title" placeholder={labelOf(draft.values.subject ?? "")} {...draft.text("label")} />
      <SimpleGrid cols={2} spacing="xs">
        <TextInput label="Confidence, %" description="Of the exact interval" {...draft.text("confidence")} />
        <TextInput label="Error factor" description="Of a prior with no spread" {...draft.text("error_factor")} />
      </SimpleGrid>
      <Textarea label="Notes" placeholder="Why these tunnels are like this one" autosize {...draft.text("notes")} />
    </FormDialog>
  );
}
