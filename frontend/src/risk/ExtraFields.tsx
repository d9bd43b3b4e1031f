import { Autocomplete, Divider, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { shown } from "../api/rows";
import { useWorkingCopy } from "../sync/context";
import type { RiskDraft } from "./SideFrame";

/** The risk's cells in the project's own columns. */
export function ExtraFields({ draft: { values, set, refused } }: { draft: RiskDraft }) {
  const { extra_columns: columns } = useWorkingCopy();
  if (columns.length === 0) return null;
  function change(name: string, text: string) {
    const cells = Object.entries({ ...values.extra, [name]: text });
    set({ extra: Object.fromEntries(cells.filter(([, cell]) => cell !== "")) });
  }
  return (
    <>
      <Divider label="The project's own columns" labelPosition="left" />
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs">
        {columns.map((column) => {
          const { id, name, kind, choices } = column;
          const value = Object.hasOwn(values.extra, name) ? (values.extra[name] ?? "") : "";
          const field = { label: shown(column), value, error: refused(`extra.${name}`) };
          const onChange = ({ target }: { target: { value: string } }) => change(name, target.value);
          if (kind === "choice") {
            return (
              <Autocomplete key={id} {...field} data={[...new Set(choices)]} onChange={(text) => change(name, text)} />
            );
          }
          // An imported cell may hold words in a column of dates, and a date field would hide them.
          if (kind === "date" && /^(\d{4}-\d\d-\d\d)?$/.test(value)) {
            return <TextInput key={id} {...field} type="date" max="9999-12-31" onChange={onChange} />;
          }
          return <Textarea key={id} {...field} autosize maxRows={8} onChange={onChange} />;
        })}
      </SimpleGrid>
    </>
  );
}
