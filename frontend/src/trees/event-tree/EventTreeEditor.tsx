import { Anchor, Button, Select, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconKeyboard, IconLayoutSidebarRight } from "@tabler/icons-react";
import { type KeyboardEvent, useEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Link, useNavigate } from "react-router";
import { choices, shown } from "../../api/rows";
import { pageOf, useChoice } from "../../look/address";
import { counted, figure } from "../../look/numbers";
import { Empty } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { useWorkingCopy, useWrites } from "../../sync/context";
import { usePresence } from "../../together/presence";
import { Visitors } from "../../together/Visitors";
import { type Action, inGroup, runByKey, ShortcutSheet } from "../editor/actions";
import { EditorFrame } from "../editor/EditorFrame";
import { OtherViews } from "../editor/OtherViews";
import { PictureMenu } from "../editor/PictureMenu";
import { PromptBox } from "../editor/PromptBox";
import { SectionChoice } from "../editor/SectionChoice";
import { ToolRow } from "../editor/ToolRow";
import { editActions, linkActions, pathActions, valuePrompt, walkActions } from "./actions";
import { type Editor, type Tab, useEditor } from "./editor";
import { type Drawing, draw, MOST_COLUMNS, MOST_TWIGS } from "./model/drawing";
import type { Tree } from "./model/shape";
import { Notices } from "./Notices";
import { SidePanel } from "./panel/SidePanel";
import { useMarks } from "./picture/PartMarks";
import { Picture } from "./picture/Picture";
import { newQuestion } from "./prompts";
import { selectedPart } from "./selection";

const ADDERS = { q: "Question", b: "Branch" };
const ICONS = { "shift+p": IconLayoutSidebarRight, "?": IconKeyboard };

/** The tree that the address names. If anyone renames it, the address follows. */
function useNamedTree(): Tree | undefined {
  const [{ event_trees: trees }, { idOf }] = [useWorkingCopy(), useWrites()];
  const [name, setName] = useChoice("name");
  const [last, setLast] = useState<{ name: string | null; id: number } | null>(null);
  const named = trees.find((tree) => tree.name === name);
  if (named && (last?.id !== named.id || last.name !== name)) setLast({ name, id: named.id });
  const renamed = named || last?.name !== name ? undefined : trees.find(({ id }) => id === idOf(last.id));
  useEffect(() => {
    if (renamed) setName(renamed.name);
  });
  return named ?? renamed;
}

export function EventTreeEditor() {
  const [project, tree, { event_trees: trees }, { keyOf }] = [
    useProjectId(),
    useNamedTree(),
    useWorkingCopy(),
    useWrites(),
  ];
  const drawing = useMemo(() => tree && draw(tree, trees), [tree, trees]);
  if (tree && drawing) return <OpenTree key={keyOf(tree.id)} tree={tree} drawing={drawing} />;
  const list = (
    <Anchor component={Link} to={pageOf(project, "trees")}>
      All trees
    </Anchor>
  );
  return tree ? (
    <Empty title="This tree is too large to draw" action={list}>
      The picture has room for {MOST_COLUMNS} columns and {counted(MOST_TWIGS, "branch", "branches")}. A run still
      computes the tree.
    </Empty>
  ) : (
    <Empty title="There is no such event tree" action={list}>
      It may have been renamed or deleted. The history tells.
    </Empty>
  );
}

function OpenTree({ tree, drawing }: { tree: Tree; drawing: Drawing }) {
  const editor = useEditor(tree, drawing);
  const { grid, prompt, canEdit, selection } = editor;
  const [navigate, panel] = [useNavigate(), useRef<HTMLDivElement>(null)];
  const [sheet, setSheet] = useState(false);
  const [hasPanel, setHasPanel] = useLocalStorage({
    key: "riskapp.event-tree-panel",
    defaultValue: true,
    getInitialValueInEffect: false,
  });
  const visitors = usePresence(`event-tree:${tree.id}`, selectedPart(selection) ?? null);
  const marks = useMarks(editor, visitors);
  useEffect(() => grid.current?.focus({ preventScroll: true }), [grid]);

  const toPanel =
    (tab: Tab, within = "[role=tabpanel]") =>
    () => {
      // The next key may come before the next frame.
      flushSync(() => {
        setHasPanel(true);
        editor.setTab(tab);
      });
      panel.current?.querySelector<HTMLElement>(`${within} :is(textarea, input, button, a):not(:disabled)`)?.focus();
    };
  const views = [
    ...linkActions(editor, (address) => void navigate(address)),
    ...inGroup("View", true, [
      { label: "Go to the side panel", keys: ["p"], run: toPanel("details") },
      { label: `${hasPanel ? "Hide" : "Show"} the side panel`, keys: ["shift+p"], run: () => setHasPanel(!hasPanel) },
      { label: "Comment", keys: ["m"], run: toPanel("comments") },
      { label: "Keyboard shortcuts", keys: ["?"], run: () => setSheet(true) },
    ]),
  ];
  const [edits, paths] = [editActions(editor, toPanel("details", ".damage-fields")), pathActions(editor)];
  const actions: Action[] = [...edits, ...paths, ...walkActions(editor), ...views];

  function onKeyDown(event: KeyboardEvent) {
    runByKey(actions, event);
    // At the first or the last question, these would leave the page.
    if (event.altKey && event.target === grid.current && event.key.startsWith("Arrow")) event.preventDefault();
    // As in a spreadsheet, a digit begins a new value.
    const isDigit = /^[\d.]$/.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
    const value = isDigit && canEdit && event.target === grid.current && valuePrompt(editor);
    if (!value) return;
    event.preventDefault();
    editor.setPrompt({ ...value, typed: event.key });
  }

  function open(onFigure: boolean) {
    const { run } = edits.find((action) => action.run && action.keys.includes(onFigure ? "v" : "Enter")) ?? {};
    if (run) run();
  }

  return (
    <EditorFrame
      title={shown(tree)}
      trail={[<h1 key="tree">{shown(tree)}</h1>]}
      heading={
        <>
          <Visitors visitors={visitors} />
          <RiskChoice editor={editor} />
          <SectionChoice none="All sections" />
          <OtherViews
            tree="event-tree"
            query={{ event_tree: tree.name, section: editor.section, risk: editor.risk?.name ?? null }}
          />
          <PictureMenu
            tree="event-tree"
            query={{ event_tree: tree.name, section: editor.section, risk: editor.risk?.name ?? null }}
          />
        </>
      }
      tools={
        <ToolRow
          editor={editor}
          actions={actions}
          adders={ADDERS}
          icons={ICONS}
          menus={{ Edit: edits, Path: paths, View: views }}
        >
          <Summary editor={editor} />
        </ToolRow>
      }
      panel={hasPanel && <SidePanel editor={editor} actions={actions} ref={panel} />}
    >
      <div role="none" className="event-tree" onKeyDown={onKeyDown}>
        <Picture editor={editor} marks={marks} menu={[...edits, ...paths]} open={open} />
        {drawing.heads.length === 0 && <FirstQuestion editor={editor} />}
        <Notices editor={editor} />
        {prompt && (
          <PromptBox
            key={prompt.label}
            anchor={() => editor.grid.current?.querySelector("[aria-selected=true]")?.getBoundingClientRect()}
            onClose={() => editor.setPrompt(null)}
            focus={editor.focus}
            prompt={prompt}
          />
        )}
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

function FirstQuestion({ editor }: { editor: Editor }) {
  const ask = <Button onClick={() => editor.setPrompt(newQuestion(editor, 0))}>Ask the first question</Button>;
  return (
    <div style={{ position: "absolute", inset: "30% 0 auto" }}>
      <Empty title="No questions yet" action={editor.canEdit && ask}>
        Once the event has happened, what decides how bad it gets?
        {editor.canEdit && " Press Q for each question, such as “Reaches the surface? = 30 %”. ? shows all keys."}
      </Empty>
    </div>
  );
}

function RiskChoice({ editor: { risks, risk, chooseRisk } }: { editor: Editor }) {
  if (risks.length < 2) return null;
  return <Select aria-label="Risk" size="xs" w={176} data={choices(risks)} value={risk?.name} onChange={chooseRisk} />;
}

function Summary({ editor: { drawing, live } }: { editor: Editor }) {
  const { expected_count: count, basis } = live.figures ?? {};
  if (drawing.rows.length === 0) return null;
  return (
    <Text size="xs" c="dimmed" px={4}>
      {counted(drawing.rows.length, "outcome")}
      {typeof count === "number" && (
        <span className={live.overtaken ? "overtaken live" : undefined}>
          {" "}
          · {figure(count)} expected events{basis === "per_year" && " a year"}
        </span>
      )}
    </Text>
  );
}
