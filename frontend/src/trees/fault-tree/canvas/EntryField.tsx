import { Paper, Text, TextInput, UnstyledButton } from "@mantine/core";
import { useViewport } from "@xyflow/react";
import { type KeyboardEvent, useId, useLayoutEffect, useRef, useState } from "react";
import { shown } from "../../../api/rows";
import { isLaw, quantityText } from "../../../editing/laws";
import { Refused } from "../../editor/refusal";
import type { Editor, Entry } from "../editor";
import { add, type Change, link, rename, revalue, wrap } from "../model/changes";
import { isGate, type TreeNode } from "../model/graph";
import { kindText, shapeOf } from "../model/kinds";
import { readLine } from "../model/outline";
import { matching } from "../model/search";
import type { Placed } from "./layout";
import { NodeSymbol } from "./NodeSymbol";

const FIELD_WIDTH = 320;
const OFFERED = 6;
const GATE_HINT = "An OR gate, unless you end with [AND], [2/3], [XOR], [NOT] or [INHIBIT].";
const PROMPTS = {
  event: { label: "New event", hint: "A value may follow: Flooding = 3 %, or for an initiator Cave-in = 1e-3 /m." },
  gate: { label: "New gate", hint: GATE_HINT },
  wrap: { label: "New gate above it", hint: GATE_HINT },
  rename: { label: "What it is called", hint: "Enter saves, and Esc leaves it as it was." },
  value: { label: "Its value", hint: "A number, a parameter or a formula. With /m or /year it is an initiator." },
};

function startingText(entry: Entry, node: TreeNode): string {
  if (entry.mode === "value") return isGate(node) || isLaw(node.value) ? "" : quantityText(node.value);
  return entry.mode === "rename" ? shown(node) : "";
}

function changeFor({ graph, node, selected }: Editor, entry: Entry, text: string, existing?: TreeNode): Change {
  if (entry.mode === "rename") return rename(graph, node, text);
  if (entry.mode === "value" && !isGate(node)) return revalue(node, text);
  const gate = graph.gate(entry.mode === "add" ? entry.gate : selected.parent);
  if (!gate || entry.mode === "value") throw new Refused("Someone has changed this part of the tree meanwhile.");
  if (entry.mode !== "add") return wrap(graph, gate, node, readLine(text));
  const slot = { gate, index: entry.index };
  return existing ? link(graph, slot, existing) : add(graph, slot, readLine(text), entry.kind);
}

/** Typing on the canvas. It lies over the picture and not in it, so it has the keys at once and at any zoom. */
export function EntryField({ editor, entry, at }: { editor: Editor; entry: Entry; at: Placed }) {
  // The edit is made against the node as it was when typing began, so that a change by someone else is noticed.
  const [seen] = useState(editor.node);
  const start = startingText(entry, seen);
  const [text, setText] = useState(start);
  const [moved, setMoved] = useState<number | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const [input, closed, listId, view] = [useRef<HTMLInputElement>(null), useRef(false), useId(), useViewport()];
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  }, [input]);

  const typed = text.trim();
  const offers = entry.mode === "add" ? matching([...editor.graph.nodes.values()], typed, OFFERED) : [];
  const exact = offers.filter((node) => node.name === typed || node.label.toLowerCase() === typed.toLowerCase());
  // The row after the offers stands for a new node.
  const active = moved ?? (exact.length === 1 && exact[0] ? offers.indexOf(exact[0]) : offers.length);

  function close(refocus: boolean) {
    closed.current = true;
    editor.setEntry(null);
    if (refocus) editor.focus();
  }

  function finish(refocus: boolean, choice = active) {
    if (closed.current) return;
    try {
      const current = entry.mode === "rename" || entry.mode === "value" ? { ...editor, node: seen } : editor;
      if (typed && typed !== start) editor.change(() => changeFor(current, entry, typed, offers[choice]));
      close(refocus);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      setRefusal(error.message);
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: offers.length }[event.key];
    if (event.nativeEvent.isComposing) return;
    if (step !== undefined) setMoved((active + step) % (offers.length + 1));
    else if (event.key === "Enter") finish(true);
    else if (event.key === "Escape") close(true);
    else return;
    event.preventDefault();
  }

  const { label, hint } = PROMPTS[entry.mode === "add" ? entry.kind : entry.mode];
  const left = `clamp(4px, ${at.x * view.zoom + view.x - FIELD_WIDTH / 2}px, 100% - ${FIELD_WIDTH + 4}px)`;
  const top = `clamp(4px, ${at.y * view.zoom + view.y - 6}px, 100% - ${110 + offers.length * 38}px)`;
  return (
    <Paper className="entry" withBorder shadow="md" p={6} w={FIELD_WIDTH} style={{ left, top }}>
      <TextInput
        ref={input}
        role="combobox"
        aria-label={label}
        aria-expanded={offers.length > 0}
        aria-controls={listId}
        aria-activedescendant={offers.length > 0 ? `${listId}-${active}` : undefined}
        placeholder={label}
        dir="auto"
        autoComplete="off"
        maxLength={500}
        value={text}
        error={refusal}
        errorProps={{ role: "alert" }}
        onChange={(event) => {
          setText(event.target.value);
          setMoved(null);
          setRefusal(null);
        }}
        onKeyDown={onKeyDown}
        // Looking something up in another window does not end the entry.
        onBlur={() => document.hasFocus() && finish(false)}
      />
      {offers.length > 0 && (
        <div id={listId} role="listbox" aria-label="Use an existing node">
          {[...offers, null].map((node, index) => (
            <UnstyledButton
              key={node?.name ?? ""}
              id={`${listId}-${index}`}
              className="entry-offer"
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => finish(true, index)}
            >
              {node && <NodeSymbol shape={shapeOf(node)} scale={0.55} />}
              <Text span size="sm" truncate flex={1}>
                {node ? shown(node) : `${label} “${readLine(typed).text}”`}
              </Text>
              <Text span size="xs" c="dimmed" truncate maw="40%">
                {node && (node.label ? node.name : kindText(node))}
              </Text>
            </UnstyledButton>
          ))}
        </div>
      )}
      <Text size="xs" c="dimmed" mt={4} px={2}>
        {hint}
      </Text>
    </Paper>
  );
}
