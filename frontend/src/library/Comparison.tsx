import { Anchor, MultiSelect, Paper, Switch, Text, Tooltip } from "@mantine/core";
import { useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { useChoice } from "../look/address";
import { type Column, DataTable } from "../look/DataTable";
import { figure, metres, span } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty, Loading, Refusal } from "../look/states";
import { placeOf } from "../problems/places";
import { UNITS } from "../trees/fault-tree/model/kinds";
import { libraryQuery } from "./libraries";

type Tree = Schemas["ComparableTree"];
type Input = Schemas["ComparedInput"];

const MOST_TREES = 20;
const keyOf = ({ project, top }: Tree) => `${project}:${encodeURIComponent(top)}`;
const titleOf = ({ label, top, version }: Tree) => `${label || top}${version ? `, version ${version}` : ""}`;

export function Comparison() {
  const { trees: offered } = useSuspenseQuery(
    libraryQuery(["comparable"], () => answer(api.GET("/api/v1/compared-trees/"))),
  ).data;
  const [chosen, choose] = useChoice("trees");
  const trees = [...new Set(chosen?.split(","))].flatMap((key) => offered.find((tree) => keyOf(tree) === key) ?? []);
  const body = { trees: trees.map(({ project, top }) => ({ project, top })) };
  const { data, error } = useQuery({
    ...libraryQuery(["compared", body], () => answer(api.POST("/api/v1/compared-trees/figures/", { body }))),
    enabled: trees.length > 0,
  });
  return (
    <Page
      title="Compare projects"
      note="Fault trees of the projects that you may read, as they stand now. Inputs that came from one library entry share a row, even if a project has renamed them."
    >
      <MultiSelect
        label="Fault trees"
        placeholder="Choose by project or by top event"
        searchable
        hidePickedOptions
        limit={200}
        maxValues={MOST_TREES}
        data={offered.map((tree) => ({ value: keyOf(tree), label: `${tree.project_name}: ${titleOf(tree)}` }))}
        value={trees.map(keyOf)}
        onChange={(keys) => choose(keys.join(",") || null)}
      />
      <Refusal error={error} />
      {trees.length === 0 && (
        <Paper withBorder>
          <Empty title={offered.length > 0 ? "Choose two trees or more" : "None of your projects has a fault tree"} />
        </Paper>
      )}
      {trees.length > 0 && !data && !error && <Loading />}
      {data && (
        <>
          <Tops trees={trees} compared={data.trees} />
          <Inputs trees={trees} inputs={data.inputs} />
        </>
      )}
    </Page>
  );
}

function Along({ along: { mean, low, high }, unit }: { along: Schemas["AlongTunnel"]; unit: string }) {
  return (
    <>
      {figure(mean)} {unit}
      {low < high && (
        <Text size="xs" c="dimmed">
          {span({ low, high })}
        </Text>
      )}
    </>
  );
}

function Tops({ trees, compared }: { trees: Tree[]; compared: Schemas["ComparedTree"][] }) {
  const rows = trees.flatMap((tree, index) => (compared[index] ? { ...compared[index].figures, tree } : []));
  const largest = (unit: string | null) => Math.max(...rows.map((row) => (row.unit === unit && row.top?.mean) || 0));
  return (
    <Panel
      title="Top events"
      note="The mean over the sections by their lengths, with the lowest and the highest section below it."
    >
      <DataTable
        rows={rows}
        rowKey={({ tree }) => keyOf(tree)}
        columns={[
          { name: "Project", cell: ({ tree }) => tree.project_name },
          {
            name: "Tree",
            cell: ({ tree }) => (
              <Anchor component={Link} to={placeOf(tree.project, "gates", tree.top)}>
                {titleOf(tree)}
              </Anchor>
            ),
          },
          { name: "Length (m)", numeric: true, cell: ({ length }) => (length ? metres(length) : "–") },
          {
            name: "Intensity or probability",
            numeric: true,
            cell: ({ top, unit, state }) => {
              if (top) return <Along along={top} unit={unit ? UNITS[unit] : ""} />;
              return state === "too_hard" ? "Too large to solve here" : "Unfinished";
            },
          },
          {
            name: "As a bar",
            heading: "",
            width: 200,
            cell: ({ top, unit }) =>
              top && <div className="share" style={{ width: `${(100 * top.mean) / (largest(unit) || 1)}%` }} />,
          },
        ]}
      />
    </Panel>
  );
}

function differs({ values }: Input): boolean {
  return new Set(values.map((value) => value && [value.mean, value.low, value.high, value.unit].join())).size > 1;
}

function Inputs({ trees, inputs }: { trees: Tree[]; inputs: Input[] }) {
  const [onlyDiffering, setOnlyDiffering] = useState(false);
  const valueColumn = (tree: Tree, index: number): Column<Input> => ({
    name: keyOf(tree),
    numeric: true,
    heading: (
      <>
        {tree.project_name}
        <Text size="xs" c="dimmed">
          {titleOf(tree)}
        </Text>
      </>
    ),
    cell: ({ values }): ReactNode => {
      const value = values[index];
      if (!value) return "–";
      return (
        <Tooltip label={`${value.illustrative ? "Illustrative. " : ""}${value.source || "No source is given."}`}>
          <Anchor
            component={Link}
            to={placeOf(tree.project, value.collection, value.name)}
            fs={value.illustrative ? "italic" : undefined}
          >
            <Along along={value} unit={value.unit} />
          </Anchor>
        </Tooltip>
      );
    },
  });
  return (
    <Panel
      title="Inputs"
      note="Illustrative values are in italics. Point at a value for its source."
      actions={
        <Switch
          size="xs"
          label="Only those that differ"
          checked={onlyDiffering}
          onChange={() => setOnlyDiffering(!onlyDiffering)}
        />
      }
    >
      <DataTable
        rows={onlyDiffering ? inputs.filter(differs) : inputs}
        rowKey={({ name }) => name}
        columns={[
          { name: "Input", cell: ({ name, values }) => values.find(Boolean)?.label || name },
          ...trees.map(valueColumn),
        ]}
      />
    </Panel>
  );
}
