import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { answer, api } from "../api/client";
import { shown } from "../api/rows";
import { useDraft } from "../editing/draft";
import { SourceFields } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { useProjectId } from "../projects/project";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { ClassFields } from "./ClassFields";
import { type ClassTable, modelOf, reclassingOf, tableOf } from "./classRows";
import { DepthFields, type DepthTable, depthModelOf, depthTableOf } from "./DepthFields";
import type { Figures, GroundModel } from "./models";

interface Props {
  row: GroundModel;
  /** Of the model as it is saved. */
  figures: Figures | undefined;
  onSaved: (name: string) => void;
  onClose: () => void;
}

type Values = GroundModel & { table: ClassTable | DepthTable };

export function ModelDrawer({ row, figures, onSaved, onClose }: Props) {
  const [project, { save, send }] = [useProjectId(), useWrites()];
  const { model } = row;
  const saved = model.kind === "markov" ? tableOf(model, undefined, figures?.classes) : depthTableOf(model);
  const draft = useDraft<Values>({ ...row, table: saved }, async ({ table, ...fields }, seen) => {
    const values = { ...fields, ...(table && { model: "rows" in table ? modelOf(table) : depthModelOf(table) }) };
    const classes = table && "rows" in table ? reclassingOf(table) : {};
    if (Object.keys(classes).length === 0) await save(update("ground_models", seen, values as object));
    else {
      const request = {
        params: { path: { project, id: seen.id } },
        body: { revision: seen.revision, values, classes },
      };
      await send(() => answer(api.POST("/api/v1/projects/{project}/ground-models/{id}/reclass/", request)));
    }
    onSaved((fields.name ?? seen.name).trim());
  });
  const { table } = draft.values;
  const setTable = (changed: Values["table"]) => draft.set({ table: changed });
  const converted =
    model.kind === "markov" && figures && ((form: ClassTable["form"]) => tableOf(model, form, figures.classes));
  const isAsSaved = converted && "rows" in table && JSON.stringify(converted(table.form)) === JSON.stringify(table);
  return (
    <FormDrawer title={`Ground model “${shown(row)}”`} draft={draft} onClose={onClose}>
      <SimpleGrid cols={2} spacing="xs">
        <TextInput label="Name" description="What uses it follows a renaming" {...draft.text("name")} />
        <TextInput label="Label" description="What people read" {...draft.text("label")} />
      </SimpleGrid>
      {"rows" in table ? (
        <ClassFields
          table={table}
          onChange={setTable}
          convert={isAsSaved ? (form) => setTable(converted(form)) : undefined}
        />
      ) : (
        <DepthFields table={table} onChange={setTable} />
      )}
      <SourceFields values={draft.values} set={draft.set} />
      <Textarea label="Notes" autosize {...draft.text("notes")} />
    </FormDrawer>
  );
}
