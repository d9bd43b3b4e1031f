import { Popover, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type KeyboardEvent, useId, useRef, useState } from "react";
import { useCanEdit } from "../projects/project";

interface Props {
  label: string;
  value: string;
  placeholder?: string;
  save: (text: string) => Promise<void>;
}

/** A field in a table. It saves on Enter or on leaving it, and keeps the text if the server refuses. */
export function Cell({ label, value, placeholder, save }: Props) {
  const canEdit = useCanEdit();
  // The draft keeps the `save` of the moment when typing began, and with it the revision that the user saw.
  const [draft, setDraft] = useState<{ text: string; save: Props["save"] } | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const [saving, setSaving] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const refusalId = useId();

  function discard() {
    setDraft(null);
    setRefusal(null);
  }

  async function commit() {
    if (!draft || saving) return;
    setSaving(true);
    try {
      if (draft.text.trim() !== value) await draft.save(draft.text.trim());
      discard();
    } catch (error) {
      const { message } = error as Error;
      // The user may have left the page with the click that ended the edit.
      if (input.current) setRefusal(message);
      else
        notifications.show({
          color: "red",
          title: `${label}: “${draft.text}” was not saved`,
          message,
          autoClose: false,
        });
    } finally {
      setSaving(false);
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Enter") void commit();
    if (event.key === "Escape") discard();
  }

  const field = (
    <input
      ref={input}
      className="cell"
      aria-label={label}
      aria-invalid={refusal !== null}
      aria-errormessage={refusal === null ? undefined : refusalId}
      value={draft?.text ?? value}
      placeholder={placeholder}
      readOnly={!canEdit || saving}
      size={1}
      // Esc then takes back the text, and leaves a surrounding drawer open.
      data-mantine-stop-propagation={draft !== null || undefined}
      onFocus={(event) => event.target.select()}
      onChange={(event) => setDraft({ text: event.target.value, save: draft?.save ?? save })}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
  // A sheet has many hundreds of cells, so only a refused one pays for a popover.
  return (
    <div>
      {field}
      {refusal !== null && (
        <Popover opened position="bottom-start" withRoles={false} shadow="md">
          <Popover.Target>
            <div />
          </Popover.Target>
          <Popover.Dropdown maw={360} p="xs" role="alert" id={refusalId}>
            <Text size="sm" c="var(--mantine-color-error)">
              {refusal}
            </Text>
            <Text size="xs" c="dimmed">
              Not saved. Correct it, or press Esc in the field to go back.
            </Text>
          </Popover.Dropdown>
        </Popover>
      )}
    </div>
  );
}
