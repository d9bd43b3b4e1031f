import { Autocomplete, Checkbox, Modal, Text } from "@mantine/core";
import { useState } from "react";
import { api } from "../../api/client";
import { useDraft } from "../../editing/draft";
import { Form } from "../../editing/Form";
import { quantityText } from "../../editing/laws";
import { DataTable } from "../../look/DataTable";
import { counted, figure } from "../../look/numbers";
import { useWorkingCopy } from "../../sync/context";
import { ROUND, type Round, useRoundWrites } from "../rounds";
import type { Line } from "./Comparison";

interface Props {
  round: Round;
  revision: number;
  lines: Line[];
  chosen: number | undefined;
  onClose: () => void;
}

export function AdoptDialog({ round, revision, lines, chosen, onClose }: Props) {
  const [{ path, write }, { parameters, overrides }] = [useRoundWrites(round.id), useWorkingCopy()];
  const [ticks, setTicks] = useState<Record<number, boolean>>({});
  const [names, setNames] = useState<Record<number, string>>({});
  const nameOf = ({ id, parameter, adopted_by }: Line) => names[id] ?? parameter ?? adopted_by[0] ?? "";
  const isTicked = (line: Line) => ticks[line.id] ?? (nameOf(line) !== "" || line.id === chosen);
  const pools = lines.filter(isTicked).map((line) => ({ question: line.id, parameter: nameOf(line) || null }));
  const draft = useDraft({}, async () => {
    if (pools.length === 0) throw new Error("Tick a pool to adopt.");
    await write(() => api.POST(`${ROUND}adopt/`, { params: { path }, body: { revision, pools } }));
    onClose();
  });
  function present(line: Line) {
    const parameter = parameters.find(({ name }) => name === nameOf(line));
    if (!parameter) return nameOf(line) && "A new parameter";
    const own = overrides.filter(({ input }) => input === parameter.name).length;
    const kept = own > 0 ? `. Its own values in ${counted(own, "section")} stay.` : "";
    return `Now ${`${quantityText(parameter.value)} ${parameter.unit}`.trim()}${kept}`;
  }
  return (
    <Modal opened onClose={onClose} title="Adopt pools" size={900} closeOnClickOutside={false}>
      <Form draft={draft} action={`Adopt ${counted(pools.length, "pool")}`}>
        <Text size="sm">
          Each becomes its parameter's distribution, with the experts' names, weights and reasons. Answers in % become
          fractions, unless the parameter's unit is %. The history keeps the old value.
        </Text>
        <DataTable
          rows={lines}
          rowKey={({ id }) => id}
          columns={[
            {
              name: "Question",
              cell: (line) => (
                <Checkbox
                  size="xs"
                  label={line.text}
                  checked={isTicked(line)}
                  onChange={(event) => setTicks({ ...ticks, [line.id]: event.target.checked })}
                />
              ),
            },
            { name: "Pool's mean", numeric: true, cell: ({ pool, unit }) => pool && `${figure(pool.mean, 4)} ${unit}` },
            {
              name: "Parameter",
              width: 280,
              cell: (line) => (
                <Autocomplete
                  size="xs"
                  aria-label={`Parameter for “${line.text}”`}
                  placeholder="Pick one, or type a new name"
                  description={present(line)}
                  inputWrapperOrder={["input", "description"]}
                  limit={50}
                  data={parameters.map(({ name }) => name)}
                  value={nameOf(line)}
                  onChange={(name) => setNames({ ...names, [line.id]: name })}
                />
              ),
            },
          ]}
        />
      </Form>
    </Modal>
  );
}
