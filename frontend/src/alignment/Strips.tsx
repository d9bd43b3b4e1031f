import { type ReactNode, useId } from "react";
import { labels, type Rows, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { useNewRow } from "../editing/newRow";
import { Sheet } from "../editing/Sheet";
import { metres, typed } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { useChainageColumns } from "./chainageColumns";
import { along, farthestEnd, type Tube, tubeOrFirst } from "./stretches";

type Strip = Rows["surface_strips"];

interface Props {
  tube: Tube | undefined;
  rows: Strip[];
  joined: boolean;
  actions: ReactNode;
}

export function Strips({ tube, rows, joined, actions }: Props) {
  const [{ save, apply }, { canEdit }, suggestions] = [useWrites(), useProject(), useId()];
  const { surface_categories: categories, sections } = useWorkingCopy();
  const categoryOf = labels(categories);
  const nameOf = ({ category, start }: Strip) => `${categoryOf(category)} from ${metres(start)} m`;
  const start = typed(farthestEnd(rows) ?? along(sections, tube)[0]?.start ?? 0);

  const newRow = useNewRow("surface strip", { category: "", start, end: "" }, (values) => {
    const [tubeName, making] = tubeOrFirst(tube);
    const wanted = values.category.trim();
    const known = categories.find((each) => [each.name, each.label].some((text) => text && sameWord(text, wanted)));
    return save(
      creation("surface_strips", { ...values, tube: tubeName, category: known?.name ?? wanted }),
      ...(known ? [] : [creation("surface_categories", { name: wanted })]),
      ...making,
    );
  });
  const chainages = useChainageColumns({ collection: "surface_strips", rows, joined, nameOf, newField: newRow.field });

  const category = (strip: Strip) => (
    <select
      className="cell"
      aria-label={`Category of the strip from ${metres(strip.start)} m`}
      value={strip.category}
      onChange={({ target }) =>
        apply("Change a surface strip's category", update("surface_strips", strip, { category: target.value }))
      }
    >
      {categories.map((each) => (
        <option key={each.id} value={each.name}>
          {shown(each)}
        </option>
      ))}
    </select>
  );
  return (
    <Panel
      title="Surface strips"
      note="What stands above the tube. An event tree's branch can take a category's share of each section."
      actions={actions}
    >
      {rows.length === 0 && !canEdit ? (
        <Empty title="No surface strips yet" />
      ) : (
        <Sheet
          tall
          rows={rows}
          rowKey={(row) => row.id}
          newRow={newRow}
          columns={[
            {
              name: "Category",
              cell: canEdit ? category : (strip) => categoryOf(strip.category),
              foot: newRow.field("category", "Category", { list: suggestions, placeholder: "New strip, such as Road" }),
            },
            ...chainages,
            {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: (strip) => <DeleteRow collection="surface_strips" row={strip} name={nameOf(strip)} />,
              foot: newRow.button,
            },
          ]}
        />
      )}
      <datalist id={suggestions}>
        {categories.map((each) => (
          <option key={each.id} value={shown(each)} />
        ))}
      </datalist>
    </Panel>
  );
}

function sameWord(one: string, other: string): boolean {
  return one.localeCompare(other, undefined, { sensitivity: "accent" }) === 0;
}
