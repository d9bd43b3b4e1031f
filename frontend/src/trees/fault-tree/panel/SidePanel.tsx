import { Group, Text, Title } from "@mantine/core";
import type { Ref } from "react";
import { shown } from "../../../api/rows";
import { RowHistory } from "../../../history/RowHistory";
import { pageOf } from "../../../look/address";
import { Empty } from "../../../look/states";
import { ProblemList } from "../../../problems/ProblemList";
import { Comments } from "../../../together/Comments";
import { useThreads } from "../../../together/threads";
import { counting, PanelTabs } from "../../editor/PanelTabs";
import { NodeSymbol } from "../canvas/NodeSymbol";
import type { Editor, Tab } from "../editor";
import { entryOf, figureText } from "../figures";
import { collectionOf } from "../model/graph";
import { kindText, shapeOf } from "../model/kinds";
import { CutSets } from "./CutSets";
import { NodeDetails } from "./NodeDetails";

export function SidePanel({ editor, ref }: { editor: Editor; ref: Ref<HTMLDivElement> }) {
  const { node, tab, live } = editor;
  const collection = collectionOf(node);
  const open = useThreads().filter(
    (thread) => !thread.resolved && thread.collection === collection && thread.row === node.id,
  );
  const tabs: Record<Tab, string> = {
    node: "Node",
    comments: counting("Comments", open.length),
    history: "History",
    "cut-sets": "Cut sets",
    problems: counting("Problems", live.figures?.problems.length),
  };
  return (
    <PanelTabs ref={ref} tabs={tabs} editor={editor}>
      {tab !== "cut-sets" && tab !== "problems" && <Heading editor={editor} />}
      {tab === "node" && <NodeDetails editor={editor} />}
      {tab === "comments" && <Comments collection={collection} row={node.id} />}
      {tab === "history" && <RowHistory key={`${collection}${node.id}`} collection={collection} row={node} />}
      {tab === "cut-sets" && <CutSets editor={editor} />}
      {tab === "problems" && <Problems editor={editor} />}
    </PanelTabs>
  );
}

function Heading({ editor: { node, live } }: { editor: Editor }) {
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start" mb="sm">
      <NodeSymbol shape={shapeOf(node)} scale={0.85} />
      <div style={{ flex: 1, minWidth: 0 }}>
        <Title order={2} lineClamp={2} style={{ overflowWrap: "anywhere" }}>
          {shown(node)}
        </Title>
        <Text size="xs" c="dimmed">
          {kindText(node)}
        </Text>
      </div>
      <Text className="live" fw={600} size="lg" flex="none">
        {figureText(entryOf(live.figures?.nodes, node.name))}
      </Text>
    </Group>
  );
}

function Problems({ editor }: { editor: Editor }) {
  const { project, place, section, live } = editor;
  if (!live.figures) return null;
  if (live.figures.problems.length === 0)
    return <Empty title="No problems">Nothing stops this tree from computing.</Empty>;
  return (
    <ProblemList
      project={project}
      problems={live.figures.problems}
      addressOf={({ collection, item }) =>
        item && (collection === "gates" || collection === "events")
          ? pageOf(project, "trees/fault-tree", { top: place.top, node: item, ...(section && { section }) })
          : undefined
      }
      onFollow={editor.focus}
    />
  );
}
