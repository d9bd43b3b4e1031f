import { Group, SegmentedControl, Stack } from "@mantine/core";
import { useChoice } from "../look/address";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty } from "../look/states";
import { FLAGS, InputsSummary } from "../results/InputsView";
import { InputTable, useTrace } from "./InputTable";
import { useIssued } from "./issued";
import { TriedLine } from "./TriedLine";

export function Inputs() {
  const [{ report }, { inputs, count }] = [useIssued(), useTrace({})];
  const [[chosen, choose], matches] = [useChoice("flag"), useSearch()];
  const flag = FLAGS.find(({ name }) => name === chosen)?.name;
  const rows = inputs.filter(
    (each) => (!flag || each[flag]) && matches(each.name, each.label, each.place, each.source),
  );
  const cut =
    count > inputs.length
      ? ` These are the first ${counted(inputs.length, "number")}; open a risk or a section for the rest.`
      : "";
  return (
    <Stack>
      <TriedLine />
      <Panel
        title="Inputs"
        note={
          <>
            <InputsSummary report={report} /> A tree or a row counts there as one input, and here each of its numbers is
            listed.{cut}
          </>
        }
      >
        <Group justify="space-between" gap="xs">
          <SegmentedControl
            aria-label="Shown inputs"
            value={flag ?? "all"}
            onChange={(value) => choose(value === "all" ? null : value)}
            data={[{ value: "all", label: "All" }, ...FLAGS.map(({ name, title }) => ({ value: name, label: title }))]}
          />
          <SearchField label="Search the inputs" />
        </Group>
        {rows.length > 0 ? <InputTable inputs={rows} /> : <Empty title="No input is of this kind" />}
      </Panel>
    </Stack>
  );
}
