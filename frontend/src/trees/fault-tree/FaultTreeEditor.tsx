import { Anchor } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { ReactFlowProvider, useReactFlow } from "@xyflow/react";
import { useEffect, useRef, useState } from "react";
import { Link } from "react-router";
import { labels, shown } from "../../api/rows";
import { pageOf, useChoice } from "../../look/address";
import { Empty } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { useWorkingCopy } from "../../sync/context";
import { usePresence } from "../../together/presence";
import { Visitors } from "../../together/Visitors";
import { type Action, runByKey, ShortcutSheet } from "../editor/actions";
import { EditorFrame } from "../editor/EditorFrame";
import { OtherViews } from "../editor/OtherViews";
import { PictureMenu } from "../editor/PictureMenu";
import { SectionChoice } from "../editor/SectionChoice";
import { editActions, foldActions, kindActions, paste, walkActions, whatIfActions } from "./actions";
import { Canvas, watchedIn } from "./canvas/Canvas";
import { useCamera } from "./canvas/camera";
import { EventTable } from "./EventTable";
import { type Editor, type Tab, useEditor } from "./editor";
import { collectionOf, graphOf } from "./model/graph";
import { Notices } from "./Notices";
import { SidePanel } from "./panel/SidePanel";
import { usePlace } from "./place";
import { Tools, ViewChoice } from "./Tools";

export function FaultTreeEditor() {
  const project = useProjectId();
  const graph = graphOf(useWorkingCopy());
  const [place, setPlace] = usePlace(graph);
  const root = graph.nodes.get(place.root);
  if (!root) {
    const list = (
      <Anchor component={Link} to={pageOf(project, "trees")}>
        All trees
      </Anchor>
    );
    return (
      <Empty title="There is no such fault tree" action={list}>
        It may have been renamed or deleted. The history tells.
      </Empty>
    );
  }
  return (
    <ReactFlowProvider>
      <OpenTree state={[graph, root, place, setPlace]} />
    </ReactFlowProvider>
  );
}

function OpenTree({ state }: { state: Parameters<typeof useEditor> }) {
  const editor = useEditor(...state);
  const { graph, place, layout, canvas } = editor;
  const [view, setView] = useChoice("view");
  const [sheet, setSheet] = useState(false);
  const [flow, search, panel] = [useReactFlow(), useRef<HTMLInputElement>(null), useRef<HTMLDivElement>(null)];
  const { fit } = useCamera(layout, watchedIn(editor));
  const top = graph.nodes.get(place.top) ?? layout.root.node;
  const visitors = usePresence(`fault-tree:${collectionOf(top)}:${top.id}`, editor.selected.name);
  const asTable = view === "table";
  useEffect(() => {
    if (!asTable) canvas.current?.focus({ preventScroll: true });
  }, [canvas, asTable]);
  useWindowEvent("paste", (event) => {
    if (!canvas.current?.contains(document.activeElement)) return;
    event.preventDefault();
    paste(editor, event.clipboardData?.getData("text/plain"));
  });

  const toPanel = (tab: Tab) => () => {
    editor.setTab(tab);
    requestAnimationFrame(() =>
      panel.current?.querySelector<HTMLElement>("[role=tabpanel] :is(textarea, input, button, a)")?.focus(),
    );
  };
  const viewActions: Action[] = [
    { label: "Find a node", keys: ["/", "mod+f"], run: () => search.current?.focus() },
    { label: "Zoom in", keys: ["plus"], run: () => void flow.zoomIn() },
    { label: "Zoom out", keys: ["-"], run: () => void flow.zoomOut() },
    { label: "Fit the tree in view", keys: ["f"], run: fit },
    {
      label: editor.stack ? "Set events side by side" : "Set events below each other",
      keys: ["l"],
      run: () => editor.setStack(!editor.stack),
    },
    { label: "Table of the events", keys: ["t"], run: () => setView("table") },
    { label: "Go to the side panel", keys: ["p"], run: toPanel("node") },
    { label: "Comment", keys: ["m"], run: toPanel("comments") },
    { label: "Keyboard shortcuts", keys: ["?"], run: () => setSheet(true) },
  ].map((action) => ({ ...action, group: "View" }));
  const [edits, kinds, folds, whatIfs] = [
    editActions(editor),
    kindActions(editor),
    foldActions(editor),
    whatIfActions(editor),
  ];
  const actions = [...edits, ...kinds, ...walkActions(editor), ...folds, ...whatIfs, ...viewActions];
  const menus = { Edit: edits, Kind: kinds, View: [...folds, ...whatIfs, ...viewActions] };

  return (
    <EditorFrame
      title={shown(layout.root.node)}
      trail={trailOf(editor)}
      heading={
        <>
          <Visitors visitors={visitors} />
          <SectionChoice none="Project-wide values" />
          <ViewChoice />
          <OtherViews tree="fault-tree" query={{ top: place.root, section: editor.section }} />
          <PictureMenu tree="fault-tree" query={{ top: place.root, section: editor.section }} />
        </>
      }
      tools={!asTable && <Tools editor={editor} actions={actions} menus={menus} search={search} />}
      panel={<SidePanel editor={editor} ref={panel} />}
    >
      {asTable && <EventTable editor={editor} />}
      {/* The picture stays under the table, and so keeps its zoom and position. */}
      <div
        role="none"
        inert={asTable}
        style={{ opacity: asTable ? 0 : undefined }}
        onKeyDown={(event) => runByKey(actions, event)}
      >
        <Canvas
          editor={editor}
          visitors={visitors}
          menu={[...edits, ...folds.filter(({ label }) => !label.endsWith(" all")), ...whatIfs]}
        />
        <Notices editor={editor} />
      </div>
      {sheet && (
        <ShortcutSheet
          actions={actions}
          onClose={() => {
            setSheet(false);
            editor.focus();
          }}
        />
      )}
    </EditorFrame>
  );
}

/** The way from the top down to the gate that is drilled into. A long one keeps its ends. */
function trailOf({ graph, place: { top, root }, drill, focus }: Editor) {
  const path = graph.pathTo(root, top) ?? [root];
  const label = labels(path.flatMap((name) => graph.nodes.get(name) ?? []));
  return path.flatMap((name, index) => {
    if (name === root) return <h1 key={name}>{label(name)}</h1>;
    if (index > 0 && index < path.length - 2) return index === 1 ? <span key={name}>…</span> : [];
    return (
      <Anchor
        key={name}
        component="button"
        onClick={() => {
          drill(name, root);
          focus();
        }}
      >
        {label(name)}
      </Anchor>
    );
  });
}
