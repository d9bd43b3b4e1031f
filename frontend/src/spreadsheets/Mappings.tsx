import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schemas } from "../api/client";
import { counted, words } from "../look/numbers";
import { PHASES } from "../projects/project";
import { RESPONSES, STATUSES } from "../register/risks";
import { Choice } from "./Choice";
import { withAnswer } from "./correcting";
import type { Correcting } from "./registers";

const VALUES = {
  status: STATUSES,
  response: RESPONSES,
  phase: Object.fromEntries(PHASES.map((phase) => [phase, words(phase)])),
};
const BASES = { same: "", name: "by its name", proportion: "in proportion", correction: "your choice" };
const NONE = "None: keep as text";

const numbered = (names: readonly string[]) =>
  Object.fromEntries(names.map((name, at) => [at + 1, `${at + 1} - ${name}`]));

/** Which of the project's classes and choices each of the file's words is. */
export function Mappings({ preview, corrections, onChange }: Correcting) {
  const groups = new Map<string, ReactNode[]>();
  function add(group: string, text: string, note: string, choice: Parameters<typeof Choice>[0]) {
    const lines = groups.get(group) ?? [];
    lines.push(
      <li key={lines.length}>
        <div>
          <Text size="sm" truncate title={text}>
            {text}
          </Text>
          <Text size="xs" c="dimmed">
            {note}
          </Text>
        </div>
        <Choice aria-label={`${words(group)} for “${text}”`} {...choice} />
      </li>,
    );
    groups.set(group, lines);
  }

  function unclassed(question: Schemas["ImportQuestion"]) {
    const field = preview.plan.columns.find(({ column }) => column === question.column)?.field ?? "";
    const scale = field === "consequence" ? preview.corrections.scale : field;
    const [names, count] = [preview.class_names[scale], question.options.length];
    add(scale, question.word ?? "", `Not known, in column ${question.column}`, {
      labels:
        names?.length === count
          ? numbered(names)
          : Object.fromEntries(question.options.map((at) => [at, `${at} of ${count}`])),
      value: null,
      none: NONE,
      onChange: (value) => value && onChange(withAnswer(corrections, question, value)),
    });
  }
  for (const question of preview.questions) if (question.setting === "classes") unclassed(question);
  for (const { scale, text, value, basis, cells } of preview.classes) {
    const { classes } = corrections;
    add(scale, text, [counted(cells, "cell"), BASES[basis]].filter(Boolean).join(", "), {
      labels: numbered(preview.class_names[scale] ?? []),
      value,
      none: NONE,
      onChange: (chosen) =>
        onChange({
          ...corrections,
          classes: { ...classes, [scale]: { ...classes?.[scale], [text]: Number(chosen) || null } },
        }),
    });
  }
  for (const { field, text, value, cells } of preview.words) {
    const known = corrections.words;
    add(field, text, counted(cells, "cell"), {
      labels: VALUES[field],
      value,
      none: NONE,
      onChange: (chosen) =>
        onChange({ ...corrections, words: { ...known, [field]: { ...known?.[field], [text]: chosen || null } } }),
    });
  }
  return (
    <div className="register-import-mappings">
      {[...groups].map(([group, lines]) => (
        <section key={group} aria-label={words(group)}>
          <Text size="sm" fw={600}>
            {words(group)}
          </Text>
          <ul>{lines}</ul>
        </section>
      ))}
    </div>
  );
}
