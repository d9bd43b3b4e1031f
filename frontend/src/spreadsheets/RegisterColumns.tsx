import { ActionIcon, Checkbox, Group, NativeSelect, Popover, Stack } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { words } from "../look/numbers";
import { ColumnCard } from "../pasting/ColumnCard";
import { Choice } from "./Choice";
import { CommittedField } from "./CommittedField";
import { withColumn, withField } from "./correcting";
import type { ColumnPlan, Correcting } from "./registers";
import { ANSWERS } from "./wording";

type Field = NonNullable<ColumnPlan["field"]>;

const ASSESSED: Field[] = ["likelihood", "consequence", "cost", "delay", "people", "environment", "detection"];
const PLACES: Field[] = ["chainage", "chainage_start", "chainage_end"];
const TEXTS: Field[] = ["reference", "title", "description", "cause", "effect", "category", "tags"];
const MANAGED: Field[] = ["phase", "owner", "carried_by", "status", "response", "measures", "review_date"];
const named = (fields: Field[], stage?: "before" | "after") =>
  fields.map((field) => ({
    value: stage ? `${field} ${stage}` : field,
    label: words(field) + (stage === "after" ? " after" : ""),
  }));
const FIELDS = [
  { value: "extra", label: "Extra column" },
  { value: "ignored", label: "Leave out" },
  { group: "The risk", items: named([...TEXTS, "sections", ...PLACES]) },
  { group: "Before measures", items: named(ASSESSED, "before") },
  { group: "After measures", items: named(ASSESSED, "after") },
  { group: "Management", items: named(MANAGED) },
];
const CLASS_COUNTS = Object.fromEntries([2, 3, 4, 5, 6, 7, 8, 9, 10].map((count) => [count, `1 to ${count}`]));

/** What each column is taken for. Those of an export are known, and only the ones that were added to it are shown. */
export function RegisterColumns({ preview, corrections, onChange }: Correcting) {
  const cards = preview.columns.flatMap(({ column, samples, exported }, index) => {
    const read = preview.plan.columns[index];
    if (!read || (exported && !preview.new_columns.includes(read.heading ?? ""))) return [];
    const field = exported || !read.field ? "extra" : read.field;
    function choose(value: string) {
      const [field, stage] = value.split(" ") as [Field, ColumnPlan["stage"]];
      onChange(withField(corrections, { column, field, stage }));
    }
    return (
      <ColumnCard key={column} column={column} heading={read.heading} examples={samples}>
        <Group gap={2} wrap="nowrap">
          <NativeSelect
            aria-label={`Column ${column} holds`}
            className={field === "extra" || field === "ignored" ? "register-import-unmapped" : undefined}
            size="xs"
            flex={1}
            data={FIELDS}
            value={ASSESSED.includes(field) ? `${field} ${read.stage ?? "before"}` : field}
            onChange={({ target }) => choose(target.value)}
          />
          {[...ASSESSED, ...PLACES, "review_date", "category"].includes(field) && (
            <Reading read={read} set={(settings) => onChange(withColumn(corrections, column, settings))} />
          )}
        </Group>
      </ColumnCard>
    );
  });
  if (cards.length === 0) return null;
  return (
    <fieldset className="table-import-columns register-import-columns" aria-label="Columns">
      {cards}
    </fieldset>
  );
}

function Reading({ read, set }: { read: ColumnPlan; set: (settings: Omit<ColumnPlan, "column">) => void }) {
  const [isAssessed, isPlace] = [ASSESSED, PLACES].map((fields) => fields.some((field) => field === read.field));
  const isAmount = isAssessed && read.read_as === "number";
  const word = (setting: "point" | "read_as" | "decimal_mark" | "date_order", label: string) => (
    <Choice
      label={label}
      labels={ANSWERS[setting]}
      value={read[setting]}
      onChange={(value) => set({ [setting]: value })}
    />
  );
  const number = (setting: "class_count" | "power_of_ten", label: string, labels: Record<string, string>) => (
    <Choice
      label={label}
      labels={labels}
      value={read[setting]}
      onChange={(value) => set({ [setting]: Number(value) })}
    />
  );
  return (
    <Popover position="bottom-end" shadow="md" width={220} trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon variant="subtle" color="gray" size="sm" aria-label={`How column ${read.column} is read`}>
          <IconAdjustmentsHorizontal size={16} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap={6}>
          {isAssessed && word("read_as", "Bare numbers are")}
          {isAssessed && read.class_count && number("class_count", "The file’s classes", CLASS_COUNTS)}
          {isAmount && word("point", "The column holds")}
          {isAmount && number("power_of_ten", "Numbers are", ANSWERS.power_of_ten)}
          {isAmount && (
            <CommittedField
              label="Unit"
              placeholder={read.field === "likelihood" ? "per year" : read.field === "delay" ? "days, weeks" : "EUR"}
              value={read.unit ?? ""}
              onCommit={(unit) => set({ unit: unit || null })}
            />
          )}
          {isPlace && number("power_of_ten", "Bare numbers are", { 0: "Metres", 3: "Kilometres" })}
          {(isAmount || isPlace) && word("decimal_mark", "1,200 and 1.200 have a")}
          {read.field === "review_date" && word("date_order", "03/04/2026 is")}
          {read.field === "category" && (
            <Checkbox
              size="xs"
              label="An empty cell repeats the one above"
              checked={read.fill_down ?? false}
              onChange={({ target }) => set({ fill_down: target.checked })}
            />
          )}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
