import { Anchor, Badge, Button, Group, Modal, Text, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { type Collection, shown } from "../api/rows";
import { DeleteButton, DeleteRow } from "../editing/DeleteButton";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { pageOf } from "../look/address";
import { DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { placeOf } from "../problems/places";
import { useProblems, useProject } from "../projects/project";
import { eventTreesOf } from "../risk/sides";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, type Edit } from "../sync/edits";
import { useThreads } from "../together/threads";
import { removeTree } from "./fault-tree/model/changes";
import { collectionOf, graphOf, isGate } from "./fault-tree/model/graph";
import { NEW_GATE } from "./fault-tree/model/kinds";
import { matching } from "./fault-tree/model/search";
import { Namer } from "./names";

type Named = { name: string; label: string };
type Item = { collection: Collection; id: number; name: string };

/** Fewer trees than this need no filter. */
const FILTER_FROM = 12;
const FIRST = 30;

export function TreeList() {
  const [{ id: project, canEdit }, copy, { save }] = [useProject(), useWorkingCopy(), useWrites()];
  const [filter, setFilter] = useState("");
  const graph = graphOf(copy);
  const { tops } = graph;
  const filtered = <Row extends Named>(rows: Row[]) => (filter.trim() ? matching(rows, filter) : rows);
  const faultTree = (top: string) => pageOf(project, "trees/fault-tree", { top });
  const eventTree = (name: string) => placeOf(project, "event_trees", name);
  const opening = (row: Named, to: string) => (
    <Anchor component={Link} to={to} fw={500} style={{ overflowWrap: "anywhere" }}>
      {shown(row)}
    </Anchor>
  );
  const usersOf = Map.groupBy(
    [
      ...copy.risks.flatMap((user) => eventTreesOf(user).map((tree) => ({ collection: "risks" as const, user, tree }))),
      ...copy.routes.flatMap((user) =>
        [...new Set(user.incidents.map((each) => each.event_tree))].map((tree) => ({
          collection: "routes" as const,
          user,
          tree,
        })),
      ),
    ],
    ({ tree }) => tree,
  );
  return (
    <Page
      title="Trees"
      note="A fault tree says how likely something is, and an event tree what follows. Trees share their events and parameters."
      actions={
        tops.length + copy.event_trees.length >= FILTER_FROM && (
          <TextInput
            aria-label="Filter the trees"
            placeholder="Filter"
            size="xs"
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        )
      }
    >
      <Panel
        title="Fault trees"
        actions={
          <NewTree
            noun="fault tree"
            asks="Top event"
            example="Cave-in collapse"
            make={(named) => creation("gates", { ...NEW_GATE, ...named })}
            addressOf={faultTree}
          />
        }
      >
        {tops.length === 0 ? (
          <Empty
            title="No fault trees yet"
            action={
              canEdit && (
                <Button component={Link} to={pageOf(project, "trees/library", { take: "" })} variant="default">
                  Take one from a library
                </Button>
              )
            }
          >
            Start from the event that you fear, and work down to its causes.
          </Empty>
        ) : (
          <DataTable
            first={FIRST}
            rows={filtered(tops)}
            rowKey={({ id }) => id}
            columns={[
              { name: "Top event", width: "36%", cell: (top) => opening(top, faultTree(top.name)) },
              {
                name: "Size",
                width: "18%",
                cell: ({ name }) => {
                  const nodes = graph.below(name);
                  const gates = nodes.filter(isGate).length;
                  return `${counted(gates, "gate")}, ${counted(nodes.length - gates, "event")}`;
                },
              },
              {
                name: "Used by",
                width: "26%",
                cell: ({ name }) => <Users users={graph.outsideUses.get(name) ?? []} />,
              },
              {
                name: "State",
                cell: ({ name }) => (
                  <State items={graph.below(name).map((node) => ({ ...node, collection: collectionOf(node) }))} />
                ),
              },
              canEdit && {
                name: "Delete",
                heading: "",
                narrow: true,
                cell: (top) => (
                  <DeleteButton
                    action={`Delete fault tree “${shown(top)}”`}
                    consequence="Its gates and events go with it, unless something else uses them. Undo brings them back."
                    remove={async () => save(...removeTree(graph, top))}
                  />
                ),
              },
            ]}
          />
        )}
      </Panel>
      <Panel
        title="Event trees"
        actions={
          <NewTree
            noun="event tree"
            asks="What it follows"
            example="After a cave-in"
            make={(named) => creation("event_trees", named)}
            addressOf={eventTree}
          />
        }
      >
        {copy.event_trees.length === 0 ? (
          <Empty title="No event trees yet">
            Ask the questions that decide how bad an event turns out, and give each outcome its damage.
          </Empty>
        ) : (
          <DataTable
            first={FIRST}
            rows={filtered(copy.event_trees)}
            rowKey={({ id }) => id}
            columns={[
              { name: "Event tree", width: "36%", cell: (tree) => opening(tree, eventTree(tree.name)) },
              { name: "Size", width: "18%", cell: ({ questions }) => counted(questions.length, "question") },
              {
                name: "Used by",
                width: "26%",
                cell: ({ name }) => <Users users={usersOf.get(name) ?? []} />,
              },
              { name: "State", cell: (tree) => <State items={[{ ...tree, collection: "event_trees" }]} /> },
              {
                name: "Delete",
                heading: "",
                narrow: true,
                cell: (tree) => <DeleteRow collection="event_trees" row={tree} name={shown(tree)} />,
              },
            ]}
          />
        )}
      </Panel>
    </Page>
  );
}

function Users({ users }: { users: { collection: Collection; user: Named }[] }) {
  const { id } = useProject();
  if (users.length === 0)
    return (
      <Text span inherit c="dimmed">
        Nothing yet
      </Text>
    );
  return (
    <Group gap="0 12px">
      {users.slice(0, 3).map(({ collection, user }) => (
        <Anchor key={collection + user.name} component={Link} to={placeOf(id, collection, user.name)}>
          {shown(user)}
        </Anchor>
      ))}
      {users.length > 3 && `and ${users.length - 3} more`}
    </Group>
  );
}

/** What in a tree waits for someone. */
function State({ items }: { items: Item[] }) {
  const names = new Set(items.map(({ collection, name }) => `${collection}:${name}`));
  const ids = new Set(items.map(({ collection, id }) => `${collection}:${id}`));
  const problems = useProblems().filter(
    ({ severity, collection, item }) => severity !== "warning" && names.has(`${collection}:${item}`),
  );
  const threads = useThreads().filter(({ resolved, collection, row }) => !resolved && ids.has(`${collection}:${row}`));
  return (
    <Group gap={4}>
      {problems.length > 0 ? (
        <Badge color="orange">Unfinished: {counted(problems.length, "problem")}</Badge>
      ) : (
        <Text span inherit c="dimmed">
          Complete
        </Text>
      )}
      {threads.length > 0 && <Badge>{counted(threads.length, "open comment")}</Badge>}
    </Group>
  );
}

interface NewTreeProps {
  noun: string;
  asks: string;
  example: string;
  make: (named: Named) => Edit;
  addressOf: (name: string) => string;
}

function NewTree({ noun, asks, example, make, addressOf }: NewTreeProps) {
  const [{ canEdit }, copy, { save }, navigate] = [useProject(), useWorkingCopy(), useWrites(), useNavigate()];
  const [opened, { open, close }] = useDisclosure();
  const draft = useDraft({ label: "" }, async ({ label = "" }) => {
    if (!label.trim()) throw new Error(`Say what the ${noun} is about.`);
    const named = new Namer(copy).named(label.trim());
    await save(make(named));
    await navigate(addressOf(named.name));
  });
  if (!canEdit) return null;
  return (
    <>
      <Button variant="light" leftSection={<IconPlus size={15} />} onClick={open}>
        New {noun}
      </Button>
      <Modal opened={opened} onClose={close} title={`New ${noun}`} returnFocus={false}>
        <Form draft={draft} action="Make the tree">
          <TextInput label={asks} placeholder={`Such as: ${example}`} data-autofocus {...draft.text("label")} />
        </Form>
      </Modal>
    </>
  );
}
