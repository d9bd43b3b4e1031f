import { Combobox, Text, Textarea, type TextareaProps, useCombobox } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useLayoutEffect, useRef, useState } from "react";
import { useProjectId } from "../projects/project";
import { readsWorkingCopy } from "../projects/roles";
import { membersQuery } from "../settings/members";
import { mentionAt } from "./mentions";

type Props = Omit<TextareaProps, "value" | "onChange"> & { value: string; onChange: (text: string) => void };

const MOST_OFFERED = 8;

/** A comment's field. Typing @ offers the members who can read it. */
export function MentionField({ value, onChange, ...field }: Props) {
  // The field does not wait for them: a shortcut may put the cursor in it at once.
  const members = useQuery(membersQuery(useProjectId())).data ?? [];
  const people = members.flatMap(({ role, user }) => (readsWorkingCopy(role) ? [user] : []));
  // Where the user last typed. Null once they have put the list away.
  const [caret, setCaret] = useState<number | null>(null);
  const [element, caretToSet] = [useRef<HTMLTextAreaElement>(null), useRef<number>(null)];
  const mention = caret === null ? null : mentionAt(value, caret);
  const wanted = ` ${mention?.typed.toLowerCase()}`;
  const offered = mention ? people.filter(({ name, email }) => ` ${name} ${email}`.toLowerCase().includes(wanted)) : [];
  const opened = offered.length > 0 && !offered.some(({ name }) => wanted === ` ${name.toLowerCase()} `);
  const list = useCombobox({ opened, onOpenedChange: (open) => open || setCaret(null) });
  useEffect(() => {
    if (opened && wanted) list.selectFirstOption();
  }, [opened, wanted, list.selectFirstOption]);
  useLayoutEffect(() => {
    if (caretToSet.current !== null) element.current?.setSelectionRange(caretToSet.current, caretToSet.current);
    caretToSet.current = null;
  });

  function pick(email: string) {
    const name = people.find((person) => person.email === email)?.name;
    if (!mention || !name || caret === null) return;
    const isShared = people.filter((person) => person.name.toLowerCase() === name.toLowerCase()).length > 1;
    const before = `${value.slice(0, mention.start)}@${isShared ? email : name} `;
    caretToSet.current = before.length;
    setCaret(null);
    onChange(before + value.slice(caret));
  }

  return (
    <Combobox store={list} onOptionSubmit={pick} position="bottom-start" keepMounted={false}>
      <Combobox.Target withKeyboardNavigation={opened}>
        <Textarea
          {...field}
          ref={element}
          value={value}
          onChange={({ target }) => {
            setCaret(target.selectionStart);
            onChange(target.value);
          }}
          onKeyDown={(event) => {
            if (opened && event.key === "Escape") event.stopPropagation();
            field.onKeyDown?.(event);
          }}
          onClick={() => setCaret(null)}
          onBlur={() => setCaret(null)}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Members">
          {offered.slice(0, MOST_OFFERED).map(({ name, email }) => (
            <Combobox.Option key={email} value={email}>
              <Text inherit truncate>
                {name}{" "}
                <Text span inherit opacity={0.75}>
                  {email}
                </Text>
              </Text>
            </Combobox.Option>
          ))}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
