import { Accordion, NativeSelect, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schemas } from "../../api/client";
import { DataTable } from "../../look/DataTable";
import { counted, figure, words } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { rangeOf } from "../../register/classes";
import { bareName } from "../headings";

type Matrix = Schemas["Matrix"];
type Mapping = Schemas["ScaleMapping"];

interface Props {
  preview: Schemas["MatrixPreview"];
  /** Shown at once, while their preview is on its way. */
  corrected: Record<string, number[]>;
  correct: (scale: Mapping["scale"], ranks: number[]) => void;
  children: ReactNode;
}

const RULES: Record<Mapping["rule"], string> = {
  unchanged: "unchanged",
  names: "proposed by names",
  bounds: "proposed by bounds",
  proportion: "proposed in proportion",
  given: "as you corrected it",
};

function classesOf(matrix: Matrix, scale: Mapping["scale"]): { name: string; range: string }[] {
  if (scale === "levels") return matrix.levels.map(({ name }) => ({ name, range: "" }));
  return matrix[scale].classes.map((name, index) => ({ name, range: rangeOf(matrix[scale], index + 1) }));
}

/** What each present class becomes, for the user to correct. */
export function Mappings({ preview, corrected, correct, children }: Props) {
  const changed = preview.mapping.filter(({ rule }) => rule !== "unchanged");
  const used = changed.filter(({ uses }) => uses.some(Boolean));
  return (
    <Panel
      title="What each class becomes"
      note={changed.length === 0 && "No class changes its name or its bounds, and no level its name or its place."}
    >
      {children}
      <Accordion multiple defaultValue={used.map(({ scale }) => scale)} order={3} className="scales-mappings">
        {changed.map((mapping) => {
          const { scale, rule, merges, restored } = mapping;
          const notes = [
            RULES[rule],
            merges.length > 0 && counted(merges.length, "merge"),
            restored > 0 && `${figure(restored)} given back`,
          ];
          return (
            <Accordion.Item key={scale} value={scale}>
              <Accordion.Control>
                <Text span size="sm" fw={600}>
                  {words(scale)}
                </Text>{" "}
                <Text span size="xs" c="dimmed">
                  {notes.filter(Boolean).join(", ")}
                </Text>
              </Accordion.Control>
              <Accordion.Panel>
                <ScaleMapping
                  mapping={mapping}
                  ranks={corrected[scale] ?? mapping.ranks}
                  were={classesOf(preview.present, scale)}
                  are={classesOf(preview.matrix, scale)}
                  correct={(ranks) => correct(scale, ranks)}
                />
              </Accordion.Panel>
            </Accordion.Item>
          );
        })}
      </Accordion>
    </Panel>
  );
}

interface ScaleProps extends Record<"were" | "are", ReturnType<typeof classesOf>> {
  mapping: Mapping;
  ranks: number[];
  correct: (ranks: number[]) => void;
}

const LIST = new Intl.ListFormat("en-GB");

function ScaleMapping({ mapping: { scale, uses, merges, ranks: settled }, ranks, were, are, correct }: ScaleProps) {
  const written = ({ name, range }: ScaleProps["were"][number], index: number) =>
    `${index + 1} ${bareName(name, index + 1)}${range && ` (${range})`}`;
  const choices = are.map((each, index) => ({ value: String(index + 1), label: written(each, index) })).toReversed();
  return (
    <>
      <DataTable
        sheet
        rows={were.map((each, index) => ({ ...each, index })).toReversed()}
        rowKey={({ index }) => index}
        columns={[
          { name: "Now", cell: (row) => written(row, row.index) },
          {
            name: scale === "levels" ? "Triggers" : "Judged",
            numeric: true,
            narrow: true,
            cell: ({ index }) => figure(uses[index] ?? 0),
          },
          {
            name: "Becomes",
            width: "46%",
            cell: ({ index }) => (
              <NativeSelect
                size="xs"
                aria-label={`What ${scale === "levels" ? "level" : `${scale} class`} ${index + 1} becomes`}
                data={choices}
                value={String(ranks[index])}
                onChange={({ target }) => correct(ranks.with(index, Number(target.value)))}
              />
            ),
          },
        ]}
      />
      {merges.map((group) => (
        <Text key={group.join()} size="xs" mt={4} px="xs">
          {LIST.format(group.map((rank) => were[rank - 1]?.name ?? ""))} merge into{" "}
          {are[(settled[(group[0] ?? 1) - 1] ?? 1) - 1]?.name}.
        </Text>
      ))}
    </>
  );
}
