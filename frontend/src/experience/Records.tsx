import { ActionIcon, Badge, Button, Checkbox } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { shown } from "../api/rows";
import { Cell } from "../editing/Cell";
import { useNewRow } from "../editing/newRow";
import { Sheet } from "../editing/Sheet";
import type { Column } from "../look/DataTable";
import { figure, typed } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { type BackAnalysis, COUNTINGS, type Figures, tunnelOf, VERDICTS } from "./counting";

type Line = BackAnalysis["records"][number] & { place: number };

const BLANK = { tunnel: "", this_project: false, exposure: null, incidents: null, source: "", illustrative: false };

interface Props {
  row: BackAnalysis;
  subject: string | null;
  observed: Figures["records"] | undefined;
  actions: ReactNode;
}

export function Records({ row, subject, observed, actions }: Props) {
  const [canEdit, { save, apply }, { heading, rate }] = [useCanEdit(), useWrites(), COUNTINGS[row.counting]];
  const having = (records: object[]) => update("back_analyses", row, { records } as object);
  const changing = ({ place, ...record }: Line, changes: object) =>
    having((row.records as object[]).with(place, { ...record, ...changes }));
  const newRow = useNewRow("record", { tunnel: "", exposure: "", incidents: "", source: "" }, (values) =>
    save(
      having([
        ...row.records,
        { ...BLANK, ...values, exposure: values.exposure || null, incidents: values.incidents || null },
      ]),
    ),
  );
  const field = (name: "tunnel" | "exposure" | "incidents" | "source", title: string): Column<Line> => {
    const numeric = name === "exposure" || name === "incidents";
    const counted = (line: Line) => {
      const found = numeric && line.this_project ? (observed?.[line.place]?.[name] ?? 0) : undefined;
      return found === undefined ? undefined : `${figure(found)} ${name === "exposure" ? "driven" : "in the register"}`;
    };
    return {
      name: title,
      numeric,
      width: numeric ? 136 : undefined,
      foot: newRow.field(name, title, name === "tunnel" ? { placeholder: "Past tunnel" } : {}),
      cell: (line) =>
        name === "tunnel" && line.this_project ? (
          <b>This project</b>
        ) : (
          <Cell
            label={`${title} of ${tunnelOf(line)}`}
            value={typed(line[name] ?? "")}
            placeholder={counted(line)}
            save={(text) => save(changing(line, { [name]: numeric ? text || null : text }))}
          />
        ),
    };
  };
  const own = { ...BLANK, this_project: true, exposure: row.counting === "per_metre" ? null : 1 };
  const addOwn = canEdit && !row.records.some((record) => record.this_project) && (
    <Button variant="default" onClick={() => apply("Add this project's record", having([own, ...row.records]))}>
      Add this project
    </Button>
  );
  const note = `The record of ${subject ? `“${subject}”` : "no subject"}. Left blank, this project's length is what its faces have driven, and its incidents are the occurrences in the register.`;
  return (
    <Panel
      title={shown(row)}
      note={note}
      actions={
        <>
          {addOwn}
          {actions}
        </>
      }
    >
      {row.records.length === 0 && !canEdit ? (
        <Empty title="No records yet" />
      ) : (
        <Sheet<Line>
          rows={row.records.map((record, place) => ({ ...record, place }))}
          rowKey={({ place }) => place}
          first={30}
          newRow={newRow}
          columns={[
            field("tunnel", "Tunnel"),
            field("exposure", heading),
            field("incidents", "Incidents"),
            field("source", "Source"),
            {
              name: "Illustrative",
              narrow: true,
              cell: (line) => (
                <Checkbox
                  size="xs"
                  aria-label={`The record of ${tunnelOf(line)} is illustrative`}
                  disabled={!canEdit}
                  checked={line.illustrative}
                  onChange={({ target }) => apply("Change a record", changing(line, { illustrative: target.checked }))}
                />
              ),
            },
            {
              name: `Observed, ${rate}`,
              numeric: true,
              narrow: true,
              cell: ({ place }) => (observed?.[place] ? figure(observed[place].rate) : "–"),
            },
            {
              name: "By itself",
              width: 130,
              cell: ({ place }) => {
                const verdict = observed?.[place] && VERDICTS[observed[place].verdict];
                return verdict ? <Badge color={verdict.color}>{verdict.word}</Badge> : "–";
              },
            },
            canEdit && {
              name: "Actions",
              heading: "",
              narrow: true,
              foot: newRow.button,
              cell: (line) => (
                <ActionIcon
                  variant="subtle"
                  color="gray"
                  aria-label={`Remove the record of ${tunnelOf(line)}`}
                  onClick={() => apply("Remove a record", having(row.records.toSpliced(line.place, 1)))}
                >
                  <IconTrash size={16} />
                </ActionIcon>
              ),
            },
          ]}
        />
      )}
    </Panel>
  );
}
