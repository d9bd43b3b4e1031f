import { Button, Menu, NativeSelect, Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { Link } from "react-router";
import { choices } from "../api/rows";
import { useOpenedRow } from "../editing/opened";
import { pageOf, useChoice } from "../look/address";
import { Page } from "../look/Page";
import { Empty, Refusal } from "../look/states";
import { useTableImport } from "../pasting/useTableImport";
import { useCanEdit, useProjectId } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation } from "../sync/edits";
import { ModelView } from "./ModelView";
import { freeName, KINDS, type Kind, startingModel } from "./models";
import { Observations } from "./Observations";

const ALL_KINDS = Object.keys(KINDS) as Kind[];

export function Ground() {
  const [project, canEdit, copy, { save }] = [useProjectId(), useCanEdit(), useWorkingCopy(), useWrites()];
  const [[opened, open], [tubeName, chooseTube]] = [useOpenedRow("model", copy.ground_models), useChoice("tube")];
  const row = opened ?? copy.ground_models[0];
  const tube = copy.tubes.find(({ name }) => name === tubeName) ?? copy.tubes[0];
  const markov = [row, ...copy.ground_models].find((each) => each?.model.kind === "markov");
  const importing = useTableImport({
    kinds: ["boreholes", "faces"],
    kindOf: (target, source) =>
      target.closest("[aria-label='Face positions']") ||
      /^.*face/i.test(typeof source === "string" ? source : source.name)
        ? "faces"
        : "boreholes",
    options: { ...(tube && { tube: tube.name }), ...(markov && { ground_model: markov.name }) },
  });
  const adding = useMutation({
    mutationFn: async (kind: Kind) => {
      const name = freeName(copy.ground_models, (number) => KINDS[kind].title + (number > 1 ? ` ${number}` : ""));
      await save(creation("ground_models", { name, model: startingModel(kind, copy.sections), illustrative: true }));
      open(name);
    },
  });
  const chooser = (
    label: string,
    rows: Parameters<typeof choices>[0],
    value: string | undefined,
    choose: (name: string) => void,
  ) =>
    rows.length > 1 && (
      <NativeSelect
        aria-label={label}
        size="xs"
        maw={240}
        data={choices(rows)}
        value={value}
        onChange={({ target }) => choose(target.value)}
      />
    );
  const actions = (
    <>
      {chooser("Ground model", copy.ground_models, row?.name, open)}
      {chooser("Tube", copy.tubes, tube?.name, chooseTube)}
      {copy.faces.length > 0 && (
        <Button variant="default" component={Link} to={pageOf(project, "results", { part: "ahead" })}>
          Risk ahead of the face
        </Button>
      )}
      {canEdit && row && (
        <Menu position="bottom-end" shadow="md">
          <Menu.Target>
            <Button variant="default" rightSection={<IconChevronDown size={14} />}>
              Add a model
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {ALL_KINDS.map((kind) => (
              <Menu.Item key={kind} onClick={() => adding.mutate(kind)}>
                {KINDS[kind].title}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
    </>
  );
  return (
    <Page title="Ground" note="A ground model gives each section its own value of a parameter." actions={actions}>
      <Refusal error={adding.error} />
      {row && <ModelView key={row.id} row={row} tube={tube} onRenamed={open} />}
      {!row && (canEdit ? <Kinds add={adding.mutate} /> : <Empty title="No ground models yet" />)}
      <div className="pair" style={{ alignItems: "start" }}>
        <Observations
          collection="faces"
          tube={tube}
          model={markov}
          actions={importing.button("faces", "face positions")}
        />
        {(markov || copy.boreholes.length > 0) && (
          <Observations
            collection="boreholes"
            tube={tube}
            model={markov}
            actions={importing.button("boreholes", "boreholes")}
          />
        )}
      </div>
      {importing.dialog}
    </Page>
  );
}

function Kinds({ add }: { add: (kind: Kind) => void }) {
  return (
    <SimpleGrid cols={{ base: 1, md: 3 }}>
      {ALL_KINDS.map((kind) => (
        <Paper key={kind} withBorder p="md">
          <Stack gap={6} h="100%" align="flex-start">
            <Text fw={600}>{KINDS[kind].title}</Text>
            <Text size="sm" c="dimmed" flex={1}>
              {KINDS[kind].about} It starts with illustrative values.
            </Text>
            <Button mt={6} onClick={() => add(kind)}>
              Model the {KINDS[kind].title.toLowerCase()}
            </Button>
          </Stack>
        </Paper>
      ))}
    </SimpleGrid>
  );
}
