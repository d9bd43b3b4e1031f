import { Paper, Text, TextInput, UnstyledButton } from "@mantine/core";
import { type KeyboardEvent, useId, useLayoutEffect, useRef, useState } from "react";
import type { Prompt } from "./prompt";
import { Refused } from "./refusal";

const WIDTH = 360;

interface Props {
  prompt: Prompt;
  /** Where on the screen the thing is that the prompt is about. */
  anchor: () => { left: number; top: number; bottom: number } | undefined;
  onClose: () => void;
  /** Hands the keys back to the picture. */
  focus: () => void;
}

/**
 * Typing in a picture. It lies over the picture and not in it, so it has the keys at once and at any zoom. It stands
 * under its anchor, or above it where there is no room.
 */
export function PromptBox({ prompt, anchor, onClose, focus }: Props) {
  const { label, hint, reach, start = "", picks } = prompt;
  const [text, setText] = useState(prompt.typed ?? start);
  const [moved, setMoved] = useState<number | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const [box, input] = [useRef<HTMLDivElement>(null), useRef<HTMLInputElement>(null)];
  const [closed, listId] = [useRef(false), useId()];
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (!prompt.typed) input.current?.select();
  }, [input, prompt]);
  useLayoutEffect(() => {
    const [element, frame] = [box.current, box.current?.offsetParent?.getBoundingClientRect()];
    if (!element || !frame) return;
    const cell = anchor() ?? frame;
    const fits = cell.bottom + element.offsetHeight <= frame.bottom;
    element.style.left = `${Math.max(4, Math.min(cell.left - frame.left, frame.width - WIDTH - 4))}px`;
    element.style.top = `${Math.max(4, (fits ? cell.bottom : cell.top - element.offsetHeight) - frame.top)}px`;
  });

  const typed = text.trim();
  const offers = prompt.offers?.(typed) ?? [];
  const preferred = offers.findIndex((offer) => offer.preferred);
  // With -1 no offer is taken, and the text stands for itself.
  const usual = picks ? Math.max(0, preferred) : preferred;
  const active = moved ?? usual;

  function close(refocus: boolean) {
    closed.current = true;
    onClose();
    if (refocus) focus();
  }

  function finish({ choice = active, hereOnly = false, refocus = true }) {
    try {
      if (picks && !offers[choice]) throw new Refused("Nothing matches that.");
      if (picks || typed !== start || choice !== usual) prompt.finish(typed, offers[choice]?.value, hereOnly);
      close(refocus);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      setRefusal(error.message);
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing) return;
    if (step !== undefined) setMoved(Math.max(Math.min(0, usual), Math.min(offers.length - 1, active + step)));
    else if (event.key === "Enter") finish({ hereOnly: event.shiftKey });
    else if (event.key === "Escape") close(true);
    else return;
    event.preventDefault();
  }

  function onBlur() {
    // Looking something up in another window does not end the entry.
    if (closed.current || !document.hasFocus()) return;
    if (picks) close(false);
    else finish({ refocus: false });
  }

  return (
    <Paper ref={box} className="entry" withBorder shadow="md" p={6} w={WIDTH}>
      <TextInput
        ref={input}
        role="combobox"
        label={label}
        labelProps={{ fz: "xs", px: 2 }}
        aria-expanded={offers.length > 0}
        aria-controls={listId}
        aria-activedescendant={offers[active] && `${listId}-${active}`}
        dir="auto"
        autoComplete="off"
        maxLength={500}
        value={text}
        error={refusal}
        errorProps={{ role: "alert" }}
        onChange={(event) => {
          setText(event.target.value);
          if (picks || usual < 0) setMoved(null);
          setRefusal(null);
        }}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      <div id={listId} role="listbox" aria-label="Choices" hidden={offers.length === 0}>
        {offers.map((offer, index) => (
          <UnstyledButton
            // biome-ignore lint/suspicious/noArrayIndexKey: two offers may read alike, and none has a state.
            key={index}
            id={`${listId}-${index}`}
            className="entry-offer"
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={(event) => finish({ choice: index, hereOnly: event.shiftKey })}
          >
            {offer.icon}
            <Text span size="sm" truncate flex={1}>
              {offer.label}
            </Text>
            <Text span size="xs" c="dimmed" truncate maw="50%">
              {offer.note}
            </Text>
          </UnstyledButton>
        ))}
      </div>
      <Text size="xs" c="dimmed" mt={4} px={2}>
        {hint}
      </Text>
      {reach && (
        <Text size="xs" mt={4} px={2}>
          <b>{reach}</b> Shift Enter changes this path only.
        </Text>
      )}
    </Paper>
  );
}
