import { Checkbox, Modal, Tabs, Text } from "@mantine/core";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { typed } from "../look/numbers";
import { useProject } from "../projects/project";
import { useProjectWrite } from "../settings/projectWrite";
import { CATEGORIES, RANK_FIELDS, RANK_TITLES, RANKS, type RankField, type RankTables } from "./ranks";

type Table = RankTables["detection"] & { bounds?: (number | string)[] };

const NOTES: Record<RankField, string> = {
  severity: "The worst effect on the system. Its four bands are the categories IV to I.",
  occurrence:
    "How often it happens. A line with no rank of its own is ranked by its failure rate × 8,760 hours a year.",
  detection: "The chance that the failure is found in time. The higher the rank, the lower that chance.",
};

/** What the ranks mean in this project. */
export function RankTablesDialog({ onClose }: { onClose: () => void }) {
  const [project, write] = [useProject(), useProjectWrite()];
  const draft = useDraft(project, async (changes, seen) => {
    await write(changes, seen);
    onClose();
  });
  const tables = draft.values.rank_tables;
  const untouched = !draft.changed;
  return (
    <Modal
      opened
      size={860}
      title="Rank tables"
      onClose={onClose}
      closeOnClickOutside={untouched}
      closeOnEscape={untouched}
    >
      <Tabs defaultValue="severity" keepMounted={false}>
        <Tabs.List mb="xs">
          {RANK_FIELDS.map((field) => (
            <Tabs.Tab key={field} value={field}>
              {RANK_TITLES[field]}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Form draft={draft} readOnly={!project.canEdit}>
          {RANK_FIELDS.map((field) => (
            <Tabs.Panel key={field} value={field}>
              <TableFields
                field={field}
                table={tables[field]}
                onChange={(table) => draft.set({ rank_tables: { ...tables, [field]: table } })}
              />
            </Tabs.Panel>
          ))}
        </Form>
      </Tabs>
    </Modal>
  );
}

interface FieldsProps {
  field: RankField;
  table: Table;
  onChange: (table: Table) => void;
}

function TableFields({ field, table, onChange }: FieldsProps) {
  const { bands, bounds } = table;
  function row(rank: number) {
    const place = bands.findLastIndex(({ lowest }) => lowest <= rank);
    const band = bands[place]?.lowest === rank ? bands[place] : undefined;
    const startOrEnd = () =>
      band ? bands.toSpliced(place, 1) : bands.toSpliced(place + 1, 0, { lowest: rank, name: "", meaning: "" });
    const words = (key: "name" | "meaning") =>
      band && (
        <input
          className="cell"
          aria-label={`The ${key} from rank ${rank}`}
          value={band[key]}
          onChange={({ target }) => onChange({ ...table, bands: bands.with(place, { ...band, [key]: target.value }) })}
        />
      );
    return (
      <tr key={rank}>
        <th scope="row">{rank}</th>
        {bounds && (
          <td>
            {rank > 1 && (
              <input
                className="cell"
                aria-label={`Failures a year from which the rank is ${rank}`}
                value={typed(bounds[rank - 2] ?? "")}
                onChange={({ target }) => onChange({ ...table, bounds: bounds.with(rank - 2, target.value) })}
              />
            )}
          </td>
        )}
        {field === "severity" && <td>{CATEGORIES[place]}</td>}
        <td>
          <Checkbox
            size="xs"
            aria-label={`A band starts at rank ${rank}`}
            disabled={rank === 1}
            checked={band !== undefined}
            onChange={() => onChange({ ...table, bands: startOrEnd() })}
          />
        </td>
        <td>{words("name") ?? <span className="fmeca-ditto">{bands[place]?.name}</span>}</td>
        <td>{words("meaning")}</td>
      </tr>
    );
  }
  return (
    <>
      <Text size="sm" c="dimmed">
        {NOTES[field]}
      </Text>
      <table className="fmeca-ranks">
        <thead>
          <tr>
            <th style={{ width: 44 }}>Rank</th>
            {bounds && <th style={{ width: 132 }}>From, failures a year</th>}
            {field === "severity" && <th style={{ width: 70 }}>Category</th>}
            <th style={{ width: 86 }}>Starts a band</th>
            <th style={{ width: 130 }}>Name</th>
            <th>Meaning</th>
          </tr>
        </thead>
        <tbody>{RANKS.map(row)}</tbody>
      </table>
      <Checkbox
        size="xs"
        label="Illustrative: a placeholder, which the project has not agreed"
        checked={table.illustrative}
        onChange={({ target }) => onChange({ ...table, illustrative: target.checked })}
      />
    </>
  );
}
