import { Tabs, Text } from "@mantine/core";
import { useState } from "react";
import { counted } from "../look/numbers";
import { Items } from "../pasting/Findings";
import { Mappings } from "./Mappings";
import { Questions } from "./Questions";
import { RegisterColumns } from "./RegisterColumns";
import { Differences, ReadRows, Remarks, SkippedRows } from "./RowTables";
import type { Correcting } from "./registers";

/** All that an import would do. Where it changes risks that the project has, the differences come first. */
export function RegisterPreview(correcting: Correcting) {
  const { rows, skipped, classes, words, questions, counts, warnings, new_columns, is_export } = correcting.preview;
  const unclassed = questions.filter(({ setting }) => setting === "classes");
  const differences = rows.reduce((sum, row) => sum + row.differences.length, counts.added);
  const views = [
    { name: "Differences", count: counts.updated + counts.same > 0 ? differences : 0, View: Differences },
    { name: "Rows", count: rows.length, View: ReadRows },
    { name: "Classes and words", count: classes.length + words.length + unclassed.length, View: Mappings },
    { name: "Remarks", count: rows.filter(({ notes }) => notes.length > 0).length, View: Remarks },
    { name: "Skipped", count: skipped.length, View: SkippedRows },
  ].filter(({ count }) => count > 0);
  const [chosen, choose] = useState<string | null>(null);
  const shown = views.find(({ name }) => name === chosen) ?? views[0];
  const absent = is_export && counts.absent > 0 && counts.updated + counts.same > 0;
  const notes = [
    ...warnings,
    ...(absent ? [`${counted(counts.absent, "risk is", "risks are")} not in the file, and will stay.`] : []),
  ];
  return (
    <>
      <RegisterColumns {...correcting} />
      <Questions
        {...correcting}
        onShowClasses={shown?.View === Mappings ? undefined : () => choose("Classes and words")}
      />
      {notes.length + new_columns.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section className="table-import-findings register-import-notes" aria-label="What else follows" tabIndex={0}>
          {notes.length > 0 && <Text size="sm">{notes.join(" ")}</Text>}
          <Items title="New extra columns" items={new_columns} />
        </section>
      )}
      <Tabs className="register-import-views" value={shown?.name ?? null} onChange={choose}>
        <Tabs.List>
          {views.map(({ name, count }) => (
            <Tabs.Tab key={name} value={name}>
              {name} <span className="table-import-faint">{count.toLocaleString("en-GB")}</span>
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {shown && (
          <Tabs.Panel value={shown.name}>
            <shown.View {...correcting} />
          </Tabs.Panel>
        )}
      </Tabs>
    </>
  );
}
