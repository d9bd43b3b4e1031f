import { type ReactNode, useId } from "react";
import { along, type Tube, tubeOrFirst } from "../alignment/stretches";
import { choices, NOUNS, shown } from "../api/rows";
import { today } from "../cycle/days";
import { Cell } from "../editing/Cell";
import { DeleteRow } from "../editing/DeleteButton";
import { NameCell } from "../editing/NameCell";
import { useNewRow } from "../editing/newRow";
import { Sheet } from "../editing/Sheet";
import type { Column } from "../look/DataTable";
import { typed } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { classesOf, freeName, type GroundModel, type Observation } from "./models";

const PANELS = {
  faces: { title: "Face positions", note: "All between a drive's start and its face is excavated.", prefix: "F" },
  boreholes: { title: "Boreholes", note: "The class that each one found at the tunnel's level.", prefix: "B" },
};

interface Props {
  collection: keyof typeof PANELS;
  tube: Tube | undefined;
  /** The classes that were found are shown for this one, if it is a Markov model. */
  model?: GroundModel;
  actions: ReactNode;
}

/** One tube's boreholes by chainage, or its face positions with the latest first. */
export function Observations({ collection, tube, model, actions }: Props) {
  const [copy, { save, apply }, canEdit, suggestions] = [useWorkingCopy(), useWrites(), useCanEdit(), useId()];
  const [{ title, note, prefix }, ofFaces, noun] = [PANELS[collection], collection === "faces", NOUNS[collection]];
  const [all, classes, modelName] = [copy[collection] as Observation[], classesOf(model), model?.name ?? ""];
  const own = all.filter((row) => (row.tube ?? tube?.name) === tube?.name);
  const rows = ofFaces ? own.toReversed() : own.toSorted((a, b) => a.chainage - b.chainage);
  const start = copy.faces.findLast((face) => face.tube === tube?.name)?.start ?? along(copy.sections, tube)[0]?.start;

  const blank = {
    name: "",
    chainage: "",
    found: "",
    start: ofFaces ? typed(start ?? 0) : "",
    on: ofFaces ? today() : "",
  };
  const newRow = useNewRow(noun, blank, (values) => {
    const wanted = values.found.trim().toLowerCase();
    const known = classes.find(({ name, label }) => [name.toLowerCase(), label.toLowerCase()].includes(wanted));
    const fields = {
      name: values.name || freeName(all, (number) => `${prefix}${number}`),
      chainage: values.chainage,
      found: wanted ? { [modelName]: known?.name ?? values.found } : {},
      on: values.on || null,
    };
    if (!ofFaces) return save(creation("boreholes", fields));
    const [tubeName, making] = tubeOrFirst(tube);
    return save(creation("faces", { ...fields, tube: tubeName, start: values.start }), ...making);
  });

  const field = (name: "chainage" | "start" | "on", heading: string, unit = ""): Column<Observation> => ({
    name: heading + unit,
    numeric: name !== "on",
    width: name === "on" ? 108 : undefined,
    foot: newRow.field(name, heading, name === "on" ? { placeholder: "2026-12-31" } : {}),
    cell: (row) => (
      <Cell
        label={`${heading} of ${noun} ${shown(row)}`}
        value={typed((name === "start" ? "start" in row && row.start : row[name]) || (name === "on" ? "" : 0))}
        save={(text) => save(update(collection, row, { [name]: name === "on" ? text || null : text }))}
      />
    ),
  });
  const choice = (
    row: Observation,
    label: string,
    value: string,
    options: ReturnType<typeof choices>,
    set: (value: string) => object,
  ) =>
    canEdit ? (
      <select
        className="cell"
        aria-label={`${label} of ${noun} ${shown(row)}`}
        value={value}
        onChange={({ target }) => apply(`Change ${noun} “${shown(row)}”`, update(collection, row, set(target.value)))}
      >
        {options.map((each) => (
          <option key={each.value} value={each.value}>
            {each.label}
          </option>
        ))}
      </select>
    ) : (
      options.find((each) => each.value === value)?.label
    );
  const foundCell = (row: Observation) => {
    const { [modelName]: found = "", ...others } = row.found;
    const options = [{ value: "", label: "–" }, ...choices(classes)];
    return choice(row, "Class", found, options, (name) => ({
      found: name ? { ...others, [modelName]: name } : others,
    }));
  };
  const tubeCell = (row: Observation) =>
    choice(row, "Tube", row.tube ?? "", [{ value: "", label: "Every tube" }, ...choices(copy.tubes)], (name) => ({
      tube: name || null,
    }));
  return (
    <Panel title={title} note={note} actions={actions}>
      {rows.length === 0 && !canEdit ? (
        <Empty title={`No ${title.toLowerCase()} yet`} />
      ) : (
        <Sheet
          tall
          rows={rows}
          rowKey={(row) => row.id}
          first={50}
          newRow={newRow}
          columns={[
            field("chainage", "Chainage", ", m"),
            classes.length > 0 && {
              name: "Class found",
              cell: foundCell,
              foot: newRow.field("found", "Class", { list: suggestions }),
            },
            ofFaces && field("start", "Drive's start", ", m"),
            !ofFaces && copy.tubes.length > 1 && { name: "Tube", cell: tubeCell },
            field("on", "Date"),
            {
              name: "Name",
              cell: (row) => <NameCell collection={collection} row={row} />,
              foot: newRow.field("name", "Name", { placeholder: "Optional" }),
            },
            {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: (row) => <DeleteRow collection={collection} row={row} name={shown(row)} />,
              foot: newRow.button,
            },
          ]}
        />
      )}
      <datalist id={suggestions}>
        {classes.map((each) => (
          <option key={each.name} value={shown(each)} />
        ))}
      </datalist>
    </Panel>
  );
}
