import { Box, Input } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import {
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";

interface Props<Value> {
  value: Value;
  save: (value: Value) => Promise<unknown>;
  /** What is being edited, for a refusal that arrives after the field has gone. */
  what: string;
  children: (field: { value: Value; onChange: (value: Value) => void; error: boolean }) => ReactNode;
}

interface Draft<Value> {
  value: Value;
  /** Of the moment when typing began, and so made for the row as the user saw it. */
  save: Props<Value>["save"];
  sent?: boolean;
}

/**
 * One value in a panel, with no Save button. It saves on Enter, when the focus leaves it, and when it goes from the
 * page. A refused value stays, with the reason. Give it a key that changes with its row.
 */
export function SavedField<Value>({ value, save, what, children }: Props<Value>) {
  const [draft, setDraft] = useState<Draft<Value> | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const element = useRef<HTMLDivElement>(null);

  const commit = useEffectEvent(async () => {
    if (!draft || draft.sent) return;
    draft.sent = true;
    try {
      if (JSON.stringify(draft.value) !== JSON.stringify(value)) await draft.save(draft.value);
      setDraft((now) => (now === draft ? null : now));
      setRefusal(null);
    } catch (error) {
      const { message } = error as Error;
      if (element.current) setRefusal(message);
      else notifications.show({ color: "red", title: `Not saved: ${what}`, message, autoClose: false });
    }
  });
  useEffect(() => () => void commit(), []);

  function onChange(typed: Value) {
    // Typing on while the last value is on its way builds on that value.
    setDraft({ value: typed, save: draft && !draft.sent ? draft.save : save });
  }

  /** At once, so that the next key finds the value saved. The focus may be passing to another part, or to a menu. */
  function onBlur({ relatedTarget: next }: FocusEvent) {
    if (!element.current?.contains(next) && !next?.closest("[role=menu]")) void commit();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) void commit();
    // A value that is on its way cannot be called back, so Esc is then left to the panel.
    if (event.key === "Escape" && draft && (!draft.sent || refusal !== null)) {
      setDraft(null);
      setRefusal(null);
      event.stopPropagation();
    }
  }

  return (
    <Box ref={element} onKeyDown={onKeyDown} onBlur={onBlur}>
      {children({ value: draft ? draft.value : value, onChange, error: refusal !== null })}
      {refusal && (
        <Input.Error role="alert" mt={4}>
          Not saved. {refusal}
        </Input.Error>
      )}
    </Box>
  );
}
