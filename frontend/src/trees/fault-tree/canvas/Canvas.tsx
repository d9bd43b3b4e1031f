import "@xyflow/react/base.css";
import "./canvas.css";
import { Menu } from "@mantine/core";
import { ReactFlow, useReactFlow, ViewportPortal, type XYPosition } from "@xyflow/react";
import { useMemo, useState } from "react";
import { shown } from "../../../api/rows";
import type { Visitor } from "../../../together/presence";
import { type Action, ActionItems } from "../../editor/actions";
import { type Editor, GHOST } from "../editor";
import { move } from "../model/changes";
import { LEAST_ZOOM } from "./camera";
import { type Drop, dropAt } from "./dropping";
import { EntryField } from "./EntryField";
import { connector, type Layout, type Placed, WIDTH } from "./layout";
import { useMarks } from "./marks";
import { type BoxNode, elementId, isLit, MarksContext, NodeBox } from "./NodeBox";
import { TreeMap } from "./TreeMap";

const NODE_TYPES = { box: NodeBox };
/** A smaller tree is taken in at a glance, and a map would only cover it. */
const MAP_FROM = 12;

/** The node that the view follows: the one being added, or else the selected one. */
export function watchedIn({ layout, selected, entry }: Editor): Placed {
  return (entry?.mode === "add" && layout.all.find(({ name }) => name === GHOST)) || selected;
}

function nodesOf({ all }: Layout, canEdit: boolean): BoxNode[] {
  return all.map((placed) => {
    const size = { width: WIDTH, height: placed.height };
    const position = { x: placed.x - WIDTH / 2, y: placed.y };
    // With its size and no handles given, React Flow need not draw a node once to measure it.
    return {
      id: placed.key,
      type: "box",
      data: { placed },
      position,
      ...size,
      measured: size,
      handles: [],
      draggable: canEdit && !!placed.above,
    };
  });
}

interface Props {
  editor: Editor;
  visitors: readonly Visitor[];
  /** What a right click offers. */
  menu: readonly Action[];
}

export function Canvas({ editor, visitors, menu }: Props) {
  const { graph, layout, selected, canEdit, entry } = editor;
  const flow = useReactFlow();
  const marks = useMarks(editor, visitors);
  const [drag, setDrag] = useState<{ placed: Placed; at: XYPosition; drop: Drop | null } | null>(null);
  const [menuAt, setMenuAt] = useState<XYPosition | null>(null);
  const nodes = useMemo(() => nodesOf(layout, canEdit), [layout, canEdit]);
  const lines = useMemo(() => layout.all.map(connector).join(""), [layout]);
  const { lit } = marks;
  const litLines = useMemo(
    () =>
      lit
        ? layout.all
            .filter((placed) => isLit(placed, lit))
            .map(connector)
            .join("")
        : "",
    [layout, lit],
  );

  function choose(placed: Placed) {
    if (placed.name !== GHOST) editor.select(placed);
    editor.focus();
  }

  function onDrag(event: MouseEvent | TouchEvent, { data: { placed } }: BoxNode) {
    const { clientX: x, clientY: y } = "touches" in event ? (event.touches[0] ?? { clientX: 0, clientY: 0 }) : event;
    const at = flow.screenToFlowPosition({ x, y });
    setDrag({ placed, at, drop: dropAt(graph, layout, placed, at) });
  }

  function onDrop() {
    const [from, slot] = [graph.gate(drag?.placed.parent ?? null), drag?.drop?.slot];
    if (drag && from && slot) editor.attempt(() => move(graph, from, drag.placed.node, slot));
    setDrag(null);
    editor.focus();
  }

  return (
    <>
      <div
        ref={editor.canvas}
        className={`canvas ${editor.live.overtaken ? "overtaken" : ""}`}
        role="tree"
        aria-label={`Fault tree ${shown(layout.root.node)}`}
        aria-activedescendant={elementId(selected)}
        tabIndex={0}
      >
        <MarksContext value={marks}>
          <ReactFlow
            nodes={nodes}
            nodeTypes={NODE_TYPES}
            onlyRenderVisibleElements
            minZoom={LEAST_ZOOM}
            maxZoom={2}
            panOnScroll
            zoomOnDoubleClick={false}
            nodeDragThreshold={6}
            nodesFocusable={false}
            nodesConnectable={false}
            elementsSelectable={false}
            disableKeyboardA11y
            deleteKeyCode={null}
            selectionKeyCode={null}
            multiSelectionKeyCode={null}
            panActivationKeyCode={null}
            forceColorMode="light"
            attributionPosition="bottom-left"
            onPaneClick={editor.focus}
            onNodeClick={(_, { data }) => choose(data.placed)}
            onNodeDoubleClick={(event) =>
              canEdit && !(event.target instanceof HTMLButtonElement) && editor.setEntry({ mode: "rename" })
            }
            onNodeContextMenu={(event, { data }) => {
              event.preventDefault();
              choose(data.placed);
              setMenuAt({ x: event.clientX, y: event.clientY });
            }}
            onNodeDrag={onDrag}
            onNodeDragStop={onDrop}
          >
            <ViewportPortal>
              <svg className="connectors" aria-hidden="true">
                <path d={lines} opacity={lit ? 0.35 : 1} />
                <path d={litLines} className="connectors-lit" />
                <path d={drag?.drop?.mark} className="connectors-drop" />
              </svg>
              {drag && (
                <div className="dragged" style={{ transform: `translate(${drag.at.x + 12}px, ${drag.at.y + 12}px)` }}>
                  {shown(drag.placed.node)}
                </div>
              )}
            </ViewportPortal>
          </ReactFlow>
        </MarksContext>
        {nodes.length >= MAP_FROM && <TreeMap layout={layout} />}
      </div>
      {entry && <EntryField editor={editor} entry={entry} at={watchedIn(editor)} />}
      {menuAt && (
        <Menu opened onClose={() => setMenuAt(null)} position="right-start" shadow="md" returnFocus={false}>
          <Menu.Target>
            <div style={{ position: "fixed", left: menuAt.x, top: menuAt.y }} />
          </Menu.Target>
          <Menu.Dropdown onClickCapture={editor.focus}>
            <ActionItems actions={menu} />
          </Menu.Dropdown>
        </Menu>
      )}
    </>
  );
}
