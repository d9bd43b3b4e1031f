import { Button, Checkbox, Group, NativeSelect, SegmentedControl, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type ClipboardEvent, useState } from "react";
import { type Place, SectionValueCell, SectionValueDialog } from "../../alignment/SectionValue";
import { shown } from "../../api/rows";
import { Cell } from "../../editing/Cell";
import { DeleteRow } from "../../editing/DeleteButton";
import { QuantityCell } from "../../editing/QuantityCell";
import { Sheet } from "../../editing/Sheet";
import type { Column } from "../../look/DataTable";
import { counted, words } from "../../look/numbers";
import { Empty, Refusal } from "../../look/states";
import { useWrites } from "../../sync/context";
import { type Edit, update, type Values } from "../../sync/edits";
import type { Editor } from "./editor";
import { entryOf, figureText } from "./figures";
import { asRole, quoted, revalue } from "./model/changes";
import { type Event, isGate } from "./model/graph";
import { ROLES, type Role, roleOf } from "./model/kinds";
import { matching } from "./model/search";

type Field = "name" | "label" | "value" | "source" | "notes";

function editsFor(event: Event, field: Field, text: string): Edit[] {
  return field === "value" ? revalue(event, text).edits : [update("events", event, { [field]: text.trim() })];
}

/** The events as a sheet. A column from a spreadsheet can be pasted down it, and ticked rows changed together. */
export function EventTable({ editor }: { editor: Editor }) {
  const { graph, nodes, canEdit, live, selected } = editor;
  const { save, apply, keyOf } = useWrites();
  const [scope, setScope] = useState("tree");
  const [filter, setFilter] = useState("");
  const [ticks, setTicks] = useState<ReadonlySet<number>>(new Set());
  const [opened, setOpened] = useState<Place | null>(null);
  const pasting = useMutation({ mutationFn: async (edits: () => Edit[]) => save(...edits()) });

  const inTree = new Set(nodes.filter((node) => !isGate(node)));
  const all = scope === "tree" ? graph.copy.events.filter((event) => inTree.has(event)) : graph.copy.events;
  const events = filter.trim() ? matching(all, filter) : all;
  const ticked = events.filter(({ id }) => ticks.has(id));
  const section = graph.copy.sections.find(({ name }) => name === editor.section);
  const overrides = new Map(
    graph.copy.overrides.filter((each) => each.section === section?.name).map((each) => [each.input, each]),
  );
  const isUnused = ({ name }: Event) => graph.parentsOf(name).length === 0 && !graph.outsideUses.has(name);

  function pasteDown(pasted: ClipboardEvent, first: Event, field: Field) {
    const lines = pasted.clipboardData
      .getData("text/plain")
      .replace(/\r?\n$/, "")
      .split(/\r?\n/);
    if (lines.length < 2 || !canEdit) return;
    pasted.preventDefault();
    const rows = events.slice(events.indexOf(first));
    pasting.mutate(() => {
      if (lines.some((line) => line.includes("\t"))) throw new Error("Paste one column at a time.");
      if (lines.length > rows.length)
        throw new Error(`That is ${lines.length} lines for ${counted(rows.length, "row")}.`);
      return rows.slice(0, lines.length).flatMap((event, index) => editsFor(event, field, lines[index] ?? ""));
    });
  }

  const typedIn = (field: Field, width?: number | string): Column<Event> => ({
    name: words(field),
    numeric: field === "value",
    width,
    cell: (event) => {
      const cell = {
        label: `${words(field)} of ${shown(event)}`,
        save: (text: string) => save(...editsFor(event, field, text)),
      };
      return (
        <div
          role="none"
          onPaste={(pasted) => pasteDown(pasted, event, field)}
          onFocus={() => inTree.has(event) && editor.reveal(event.name)}
        >
          {field === "value" ? (
            <QuantityCell {...cell} value={event.value ?? undefined} open={() => editor.reveal(event.name)} />
          ) : (
            <Cell {...cell} value={event[field]} />
          )}
        </div>
      );
    },
  });
  const tick = (rows: Event[], label: string) => (
    <Checkbox
      size="xs"
      aria-label={label}
      checked={rows.every(({ id }) => ticks.has(id))}
      onChange={({ target }) => {
        const next = new Set(ticks);
        for (const { id } of rows) target.checked ? next.add(id) : next.delete(id);
        setTicks(next);
      }}
    />
  );
  const columns: (Column<Event> | false)[] = [
    canEdit && {
      name: "Tick",
      heading: tick(events, "Tick all"),
      narrow: true,
      cell: (event) => tick([event], `Tick ${shown(event)}`),
    },
    typedIn("name", 104),
    typedIn("label", "24%"),
    {
      name: "Kind",
      width: 158,
      cell: (event) => (
        <select
          className="cell"
          aria-label={`Kind of ${shown(event)}`}
          disabled={!canEdit}
          value={roleOf(event)}
          onChange={({ target }) =>
            apply(`Change ${quoted(event)}`, update("events", event, asRole(event, target.value as Role)))
          }
        >
          {Object.entries(ROLES).map(([role, title]) => (
            <option key={role} value={role}>
              {title}
            </option>
          ))}
        </select>
      ),
    },
    typedIn("value", 120),
    !!section && {
      name: `In ${shown(section)}`,
      numeric: true,
      width: 120,
      cell: (event) => (
        <SectionValueCell section={section} input={event} override={overrides.get(event.name)} open={setOpened} />
      ),
    },
    {
      name: "Figure",
      numeric: true,
      narrow: true,
      cell: ({ name }) => <span className="live">{figureText(entryOf(live.figures?.nodes, name))}</span>,
    },
    typedIn("source"),
    events.some(isUnused) && {
      name: "Unused",
      narrow: true,
      cell: (event) => isUnused(event) && <DeleteRow collection="events" row={event} name={shown(event)} />,
    },
  ];
  return (
    <Stack gap="xs" p="xs" className={live.overtaken ? "overtaken" : undefined}>
      <Group gap="xs">
        <SegmentedControl
          aria-label="Which events"
          data={[
            { value: "tree", label: "This tree" },
            { value: "all", label: "All events" },
          ]}
          value={scope}
          onChange={setScope}
        />
        <TextInput
          aria-label="Filter the events"
          placeholder="Filter"
          size="xs"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        {ticked.length > 0 ? (
          <BulkChange events={ticked} />
        ) : (
          <Text size="xs" c="dimmed">
            {counted(events.length, "event")}.{" "}
            {canEdit && "Tick rows to change them together, or paste a column from a spreadsheet."}
          </Text>
        )}
      </Group>
      <Refusal error={pasting.error} />
      {events.length > 0 ? (
        <Sheet
          first={60}
          rows={events}
          rowKey={({ id }) => keyOf(id)}
          selected={({ name }) => name === selected.name}
          columns={columns}
        />
      ) : (
        <Empty title="No events">{filter ? "None matches the filter." : "Add them in the picture."}</Empty>
      )}
      {opened && <SectionValueDialog {...opened} onClose={() => setOpened(null)} />}
    </Stack>
  );
}

const FLAGS: Record<string, Values<Event>> = {
  "Mark as illustrative": { illustrative: true },
  "Mark as assessed": { illustrative: false },
};

function BulkChange({ events }: { events: Event[] }) {
  const { save } = useWrites();
  const [what, setWhat] = useState("value");
  const [text, setText] = useState("");
  const flag = FLAGS[what];
  const change = useMutation({
    mutationFn: () =>
      save(...events.flatMap((event) => (flag ? update("events", event, flag) : editsFor(event, what as Field, text)))),
  });
  const fields = ["value", "source", "notes"].map((field) => ({ value: field, label: `Set the ${field}` }));
  return (
    <Group
      component="form"
      gap="xs"
      onSubmit={(event) => {
        event.preventDefault();
        change.mutate();
      }}
    >
      <NativeSelect
        aria-label="Change to the ticked events"
        size="xs"
        data={[...fields, ...Object.keys(FLAGS)]}
        value={what}
        onChange={({ target }) => setWhat(target.value)}
      />
      {!flag && (
        <TextInput aria-label={`New ${what}`} size="xs" value={text} onChange={({ target }) => setText(target.value)} />
      )}
      <Button type="submit" loading={change.isPending}>
        Change {counted(events.length, "event")}
      </Button>
      <Refusal error={change.error} />
    </Group>
  );
}
