import { Anchor, Group, Select, Stack, Switch, Text } from "@mantine/core";
import { useState } from "react";
import { Link } from "react-router";
import { choices, labels } from "../api/rows";
import { useChoice } from "../look/address";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { EventTreesView } from "../results/EventTreesView";
import { TopEvents } from "../results/FaultTreesView";
import { useIssued } from "./issued";
import { fileOf } from "./queries";

export function IssuedTrees() {
  const { project, baseline, report } = useIssued();
  const [[chosen, choose], [section, chooseSection], [failed, setFailed]] = [
    useChoice("tree"),
    useChoice("section"),
    useState(""),
  ];
  const [fits, setFits] = useState(true);
  const { event_trees = [], gates = [], sections = [] } = report.study;
  const names = [
    ...report.result.fault_trees.map(({ top }) => top),
    ...[...event_trees, ...gates].map(({ name }) => name),
  ];
  const name = names.find((each) => each === chosen) ?? names[0] ?? "";
  const collection = event_trees.some((tree) => tree.name === name) ? "event_trees" : "gates";
  const query = new URLSearchParams({ [collection === "gates" ? "top" : "event_tree"]: name, section: section ?? "" });
  const picture = fileOf(project, baseline.id, `pictures/${collection === "gates" ? "fault" : "event"}-tree/?${query}`);
  const labelOf = labels(event_trees, gates);
  const pickers = (
    <>
      <Select
        size="xs"
        w={280}
        aria-label="Tree"
        searchable
        data={[...new Set(names)].map((value) => ({ value, label: labelOf(value) }))}
        value={name}
        onChange={choose}
      />
      {sections.length > 0 && (
        <Select
          size="xs"
          w={180}
          aria-label="Section"
          placeholder="Project-wide"
          clearable
          data={choices(sections)}
          value={section}
          onChange={chooseSection}
        />
      )}
    </>
  );
  return (
    <Stack>
      <Panel title="Picture" note="With its figures before measures." actions={pickers}>
        <Group gap="md" fz="sm">
          <Anchor component={Link} to={report.addressOf(collection, name)}>
            Open its inputs
          </Anchor>
          <Anchor href={`${picture}&type=pdf`} download>
            Download it as a PDF
          </Anchor>
          <Switch size="xs" label="Fit to the page" checked={fits} onChange={() => setFits(!fits)} />
        </Group>
        {failed === picture ? (
          <Empty title="This tree cannot be drawn here">
            It may be too large for one picture. Choose one of its gates.
          </Empty>
        ) : (
          <Text
            component="section"
            aria-label="Tree picture"
            tabIndex={0}
            ta="center"
            mah="75vh"
            style={{ overflow: "auto" }}
          >
            <img
              key={picture}
              src={picture}
              alt={`The tree ${labelOf(name)}`}
              style={{ maxWidth: fits ? "100%" : undefined }}
              onError={() => setFailed(picture)}
            />
          </Text>
        )}
      </Panel>
      {report.result.fault_trees.length > 0 && <TopEvents report={report} first={12} />}
      <EventTreesView report={report} />
    </Stack>
  );
}
