import { Fieldset, NativeSelect, Stack, Textarea, TextInput } from "@mantine/core";
import { memo } from "react";
import { SavedField } from "../../../editing/SavedField";
import { useProject } from "../../../projects/project";
import { useWrites } from "../../../sync/context";
import { update } from "../../../sync/edits";
import { orSayWhy } from "../../editor/refusal";
import { quoted, toGate } from "../model/changes";
import { collectionOf, type Gate, type Graph, isGate, type TreeNode } from "../model/graph";
import { DYNAMIC, GATE_KINDS } from "../model/kinds";
import { EventFields } from "./EventFields";

interface Props {
  graph: Graph;
  node: TreeNode;
  section: string | null;
}

/** What can be edited of a node. It depends on the rows alone, so new figures do not draw it again. */
export const NodeFields = memo(function NodeFields({ graph, node, section }: Props) {
  const { canEdit } = useProject();
  const { save, keyOf } = useWrites();
  const text = (field: "label" | "name" | "notes") => ({
    value: node[field],
    what: `the ${field} of ${quoted(node)}`,
    save: (value: string) => save(update(collectionOf(node), node, { [field]: value.trim() })),
  });
  return (
    <Fieldset key={`${collectionOf(node)}${keyOf(node.id)}`} variant="unstyled" disabled={!canEdit}>
      <Stack gap="xs">
        <SavedField {...text("label")}>
          {({ onChange, ...field }) => (
            <TextInput label="Label" dir="auto" {...field} onChange={(event) => onChange(event.target.value)} />
          )}
        </SavedField>
        <SavedField {...text("name")}>
          {({ onChange, ...field }) => (
            <TextInput label="Name" dir="auto" {...field} onChange={(event) => onChange(event.target.value)} />
          )}
        </SavedField>
        {isGate(node) ? (
          <GateFields graph={graph} gate={node} />
        ) : (
          <EventFields graph={graph} section={section} event={node} />
        )}
        <SavedField {...text("notes")}>
          {({ onChange, ...field }) => (
            <Textarea
              label="Notes"
              dir="auto"
              className="grows"
              {...field}
              onChange={(event) => onChange(event.target.value)}
            />
          )}
        </SavedField>
      </Stack>
    </Fieldset>
  );
});

function GateFields({ graph, gate }: { graph: Graph; gate: Gate }) {
  const { save, apply } = useWrites();
  function retype(kind: Gate["kind"]) {
    const { label, edits } = toGate(graph, gate, kind);
    apply(label, ...edits);
  }
  const minimum = (text: string) =>
    save(update("gates", gate, { minimum: (/^\d+$/.test(text.trim()) ? Number(text) : text) as number }));
  return (
    <>
      <NativeSelect
        label="Kind of gate"
        description={
          gate.kind in DYNAMIC &&
          `The order of the inputs counts: Alt and an arrow key move one.${gate.kind === "dependency" ? " It has no output, and may stand anywhere." : ""}`
        }
        data={Object.entries(GATE_KINDS).map(([value, { title, means }]) => ({ value, label: `${title}: ${means}` }))}
        value={gate.kind}
        onChange={(event) => orSayWhy(() => retype(event.target.value as Gate["kind"]))}
      />
      {gate.minimum !== null && (
        <SavedField value={String(gate.minimum)} what={`the k of ${quoted(gate)}`} save={minimum}>
          {({ onChange, ...field }) => (
            <TextInput
              label={`How many of the ${gate.inputs.length} inputs (k)`}
              inputMode="numeric"
              {...field}
              onChange={(event) => onChange(event.target.value)}
            />
          )}
        </SavedField>
      )}
    </>
  );
}
