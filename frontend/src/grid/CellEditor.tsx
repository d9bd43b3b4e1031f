import { Popover, Text } from "@mantine/core";
import { type CSSProperties, type KeyboardEvent, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { type Choice, type Editor, Refused } from "./columns";
import { folded } from "./fields";

const MOST_CHOICES = 12;

/** What ended an edit: a key, a click on a choice, or the focus going elsewhere. */
export type Ending = "up" | "down" | "left" | "right" | "next" | "previous" | "enter" | "fill" | "stay" | "blur";

interface Props<Row> {
  label: string;
  editor: Editor<Row>;
  row: Row;
  start: string;
  /** Editing began with a typed letter, so the arrows leave the cell as they do in a spreadsheet. */
  typing: boolean;
  style: CSSProperties;
  /** Gives the cause if the text is refused. */
  finish: (text: string, ending: Ending) => string | undefined;
  cancel: () => void;
}

const ARROWS: Record<string, Ending> = { ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right" };

function matching(choices: readonly Choice[], text: string): Choice[] {
  const wanted = folded(text);
  const found = choices.filter((choice) => folded(choice.text).includes(wanted));
  const rank = (choice: Choice) =>
    folded(choice.text) === wanted ? 0 : folded(choice.text).startsWith(wanted) ? 1 : 2;
  return found.sort((a, b) => rank(a) - rank(b));
}

function explanation<Row>({ explain }: Editor<Row>, text: string, row: Row): string | undefined {
  try {
    return explain?.(text.trim(), row);
  } catch (error) {
    if (error instanceof Refused) return error.message;
    throw error;
  }
}

export function CellEditor<Row>({ label, editor, row, start, typing, style, finish, cancel }: Props<Row>) {
  const [text, setText] = useState(start);
  const [pointed, point] = useState<number>();
  const [refusal, setRefusal] = useState<string>();
  const [field, ended, id] = [useRef<HTMLTextAreaElement>(null), useRef(false), useId()];
  useLayoutEffect(() => {
    field.current?.focus({ preventScroll: true });
    field.current?.setSelectionRange(start.length, start.length);
  }, [field, start]);

  const all = useMemo(() => editor.choices?.() ?? [], [editor]);
  const isTyped = typing || text !== start;
  const isNumber = editor.kind === "number" && /^[\d.,+−-]/.test(text);
  const choices = (!isTyped ? all : isNumber ? [] : matching(all, text)).slice(0, MOST_CHOICES);
  const completes = editor.kind === "choice" && isTyped && text.trim() !== "";
  const current = pointed ?? (completes ? 0 : choices.findIndex((choice) => choice.text === text));
  const note = explanation(editor, choices[current]?.text ?? text, row);

  function end(ending: Ending, chosen = choices[current]?.text ?? text) {
    if (ended.current) return;
    // Finishing moves the focus, which would end the edit a second time.
    ended.current = true;
    const cause = finish(chosen, ending);
    ended.current = cause === undefined;
    setRefusal(cause);
  }

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    const { key, shiftKey, altKey } = event;
    const [arrow, isVertical] = [ARROWS[key], key === "ArrowUp" || key === "ArrowDown"];
    if (event.nativeEvent.isComposing) return;
    if (key === "Enter" && editor.kind === "lines" && (shiftKey || altKey)) {
      event.currentTarget.setRangeText(
        "\n",
        event.currentTarget.selectionStart,
        event.currentTarget.selectionEnd,
        "end",
      );
      setText(event.currentTarget.value);
    } else if (key === "Enter") end(event.ctrlKey || event.metaKey ? "fill" : shiftKey ? "up" : "enter");
    else if (key === "Tab") end(shiftKey ? "previous" : "next");
    else if (key === "Escape") {
      ended.current = true;
      cancel();
    } else if (isVertical && choices.length > 0) {
      point(key === "ArrowDown" ? (current + 1) % choices.length : (current > 0 ? current : choices.length) - 1);
    } else if (arrow && typing && !shiftKey && !refusal) end(arrow);
    else return;
    event.preventDefault();
  }

  return (
    <Popover opened={Boolean(refusal || note || choices.length)} position="bottom-start" offset={2} withRoles={false}>
      <Popover.Target>
        <textarea
          ref={field}
          className="grid-editor"
          style={style}
          rows={1}
          value={text}
          aria-label={label}
          aria-invalid={refusal !== undefined}
          aria-describedby={`${id}note`}
          aria-controls={choices.length > 0 ? id : undefined}
          aria-activedescendant={choices[current] && `${id}${current}`}
          data-mantine-stop-propagation
          onChange={(event) => {
            setText(event.target.value);
            point(undefined);
            setRefusal(undefined);
          }}
          onKeyDown={onKeyDown}
          // Another window takes the focus when the user goes to look something up.
          onBlur={() => document.hasFocus() && end("blur")}
        />
      </Popover.Target>
      <Popover.Dropdown className="grid-help" onMouseDown={(event) => event.preventDefault()}>
        {choices.length > 0 && (
          <div role="listbox" id={id} aria-label={label}>
            {choices.map((choice, index) => (
              <div
                key={choice.text}
                role="option"
                id={`${id}${index}`}
                tabIndex={-1}
                aria-selected={index === current}
                onMouseDown={() => end("stay", choice.text)}
              >
                <span className="grid-text">{choice.text}</span> <small>{choice.note}</small>
              </div>
            ))}
          </div>
        )}
        {(refusal || note) && (
          <Text
            id={`${id}note`}
            role={refusal ? "alert" : "status"}
            size="xs"
            px={8}
            py={4}
            c={refusal ? "red.9" : "dimmed"}
          >
            {refusal ? `${refusal} Correct it, or press Esc.` : note}
          </Text>
        )}
      </Popover.Dropdown>
    </Popover>
  );
}
