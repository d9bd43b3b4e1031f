import { Text } from "@mantine/core";
import { memo, type ReactNode, useEffect, useRef } from "react";
import { type Rows, shown } from "../api/rows";
import { NameCell } from "../editing/NameCell";
import { useNewRow } from "../editing/newRow";
import { useOpenedRow } from "../editing/opened";
import { RowActions } from "../editing/RowActions";
import { Sheet } from "../editing/Sheet";
import { typed } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { creation } from "../sync/edits";
import { useChainageColumns } from "./chainageColumns";
import { SectionDrawer } from "./SectionDrawer";
import { farthestEnd, type Tube, tubeOrFirst } from "./stretches";
import { useValueColumns } from "./valueColumns";

type Section = Rows["sections"];

interface Props {
  tube: Tube | undefined;
  rows: Section[];
  joined: boolean;
  /** The name of the section that a link or the picture points at. */
  selected: string | null;
  actions: ReactNode;
}

/** Each section with its chainage and, beside that, its own values of the model's inputs. */
export function Sections({ tube, rows, joined, selected, actions }: Props) {
  const [{ save }, canEdit] = [useWrites(), useCanEdit()];
  const [opened, open] = useOpenedRow("details", rows);
  const newRow = useNewRow("section", { name: "", start: typed(farthestEnd(rows) ?? 0), end: "" }, (values) => {
    const [tubeName, making] = tubeOrFirst(tube);
    return save(creation("sections", { ...values, tube: tubeName }), ...making);
  });
  const chainages = useChainageColumns({ collection: "sections", rows, joined, nameOf: shown, newField: newRow.field });
  const values = useValueColumns();
  const note =
    rows.length === 0
      ? "A section is a stretch with its own ground and other values. Type the first one's name and end, and press Enter."
      : values.note;
  return (
    <Panel
      title="Sections and their values"
      note={canEdit || rows.length > 0 ? note : undefined}
      actions={
        <>
          {rows.length > 0 && values.picker}
          {actions}
        </>
      }
    >
      {rows.length === 0 && !canEdit ? (
        <Empty title="No sections yet" />
      ) : (
        <Sheet
          tall
          rows={rows}
          rowKey={(row) => row.id}
          first={Math.max(200, rows.findIndex(({ name }) => name === selected) + 1)}
          selected={({ name }) => name === selected}
          newRow={newRow}
          columns={[
            {
              name: "Section",
              cell: (row) => <Name section={row} selected={row.name === selected} />,
              foot: newRow.field("name", "Name", { placeholder: "New section" }),
            },
            ...chainages,
            ...values.columns,
            {
              name: "Actions",
              heading: "",
              narrow: true,
              foot: newRow.button,
              cell: (row) => (
                <RowActions
                  collection="sections"
                  row={row}
                  hint={row.notes || "Notes, tube and splitting"}
                  open={open}
                />
              ),
            },
          ]}
        />
      )}
      {values.anyIllustrative && (
        <Text size="xs" c="dimmed">
          * Illustrative: a placeholder, not an assessment.
        </Text>
      )}
      {opened && <SectionDrawer section={opened} onClose={() => open(null)} />}
      {values.dialog}
    </Panel>
  );
}

const Name = memo(function Name({ section, selected }: { section: Section; selected: boolean }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selected) element.current?.scrollIntoView({ block: "nearest" });
  }, [selected]);
  return (
    <div ref={element} className="section-name" aria-current={selected}>
      <NameCell collection="sections" row={section} />
    </div>
  );
});
