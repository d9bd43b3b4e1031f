import { ActionIcon, Group, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ClipboardEvent } from "react";
import { Sheet } from "../editing/Sheet";
import { readBlock } from "../grid/clipboard";
import type { Column } from "../look/DataTable";
import { typed } from "../look/numbers";
import { isBlock } from "../pasting/tables";
import { FormCell, RemoveLine } from "./FormCell";
import type { Depth } from "./models";

const POINT_FIELDS = ["chainage", "mean", "joints_per_metre"] as const;
type Point = Record<(typeof POINT_FIELDS)[number], string>;
const BLANK: Point = { chainage: "", mean: "", joints_per_metre: "" };

/** A model of overburden or joints as it is typed. `frequency` is the one's omega, and the other's joints per metre. */
export interface DepthTable {
  kind: Depth["kind"];
  profile: Point[];
  standard_deviation: string;
  barrier: string;
  frequency: string;
}

export function depthTableOf(model: Depth): DepthTable {
  return {
    kind: model.kind,
    profile: model.profile.map((at) => ({
      chainage: typed(at.chainage),
      mean: typed(at.mean),
      joints_per_metre: "joints_per_metre" in at ? typed((at.joints_per_metre as number | null) ?? "") : "",
    })),
    standard_deviation: typed(model.standard_deviation),
    barrier: typed(model.barrier),
    frequency: typed(model.kind === "joints" ? model.joints_per_metre : model.omega),
  };
}

export function depthModelOf({ frequency, profile, ...rest }: DepthTable) {
  const points = profile
    .filter(({ chainage, mean }) => chainage || mean)
    .map(({ joints_per_metre, ...at }) => (joints_per_metre ? { ...at, joints_per_metre } : at));
  return { ...rest, profile: points, [rest.kind === "joints" ? "joints_per_metre" : "omega"]: frequency };
}

export function DepthFields({ table, onChange }: { table: DepthTable; onChange: (table: DepthTable) => void }) {
  const { profile } = table;
  const ofJoints = table.kind === "joints";
  const fields = POINT_FIELDS.slice(0, ofJoints ? 3 : 2);
  const setProfile = (points: Point[]) => onChange({ ...table, profile: points });
  const text = (field: "standard_deviation" | "barrier" | "frequency") => ({
    value: table[field],
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...table, [field]: target.value }),
  });

  /** A block fills the table from the cell that has the focus. */
  function paste(event: ClipboardEvent, place: number, field: keyof Point) {
    const block = event.clipboardData.getData("text/plain");
    if (!isBlock(block)) return;
    event.preventDefault();
    const lines = readBlock(block).filter((cells) => cells.some((cell) => /\d/.test(cell)));
    const pasted = lines.map((cells, index) => {
      const entries = fields
        .slice(fields.indexOf(field))
        .slice(0, cells.length)
        .map((name, at) => [name, cells[at]?.trim()]);
      return { ...BLANK, ...profile[place + index], ...Object.fromEntries(entries) };
    });
    setProfile(profile.toSpliced(place, pasted.length, ...pasted));
  }
  const column = (field: keyof Point, name: string, placeholder?: string): Column<number> => ({
    name,
    numeric: true,
    cell: (place) => (
      <FormCell
        label={`${name}, point ${place + 1}`}
        placeholder={placeholder}
        value={profile[place]?.[field]}
        onChange={(typing) => setProfile(profile.with(place, { ...BLANK, ...profile[place], [field]: typing }))}
        onPaste={(event) => paste(event, place, field)}
      />
    ),
  });
  return (
    <Stack gap={6}>
      <SimpleGrid cols={3} spacing="xs" style={{ alignItems: "end" }}>
        <TextInput label="Barrier, m" description="Rock below must be sound" {...text("barrier")} />
        <TextInput
          label="Standard deviation, m"
          description="Of the depth, about its mean"
          {...text("standard_deviation")}
        />
        <TextInput
          label={ofJoints ? "Joints per metre" : "Frequency ω, rad/m"}
          description={ofJoints ? "Of any depth, along the tunnel" : "2π / one undulation's length"}
          {...text("frequency")}
        />
      </SimpleGrid>
      <Text size="xs" c="dimmed" mt={6}>
        The mean depth {ofJoints ? "at which a joint ends" : "of the weak ground"} runs straight between these points.
        You can paste them from a spreadsheet.
      </Text>
      <Sheet
        rows={profile.map((_, place) => place)}
        rowKey={(place) => place}
        columns={[
          column("chainage", "Chainage, m"),
          column("mean", "Mean depth, m"),
          ofJoints && column("joints_per_metre", "Joints per metre", table.frequency),
          {
            name: "Actions",
            heading: "",
            narrow: true,
            cell: (place) => (
              <Group gap={0} wrap="nowrap">
                <ActionIcon
                  variant="subtle"
                  color="gray"
                  aria-label={`Add a point after point ${place + 1}`}
                  title="Add a point after this one"
                  onClick={() => setProfile(profile.toSpliced(place + 1, 0, BLANK))}
                >
                  <IconPlus size={14} />
                </ActionIcon>
                <RemoveLine
                  label={`Remove point ${place + 1}`}
                  disabled={profile.length <= 2}
                  onClick={() => setProfile(profile.toSpliced(place, 1))}
                />
              </Group>
            ),
          },
        ]}
      />
    </Stack>
  );
}
