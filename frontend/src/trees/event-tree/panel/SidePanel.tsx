import { Text, Title } from "@mantine/core";
import type { Ref } from "react";
import type { Problem } from "../../../api/client";
import { shown } from "../../../api/rows";
import { RowHistory } from "../../../history/RowHistory";
import { counted } from "../../../look/numbers";
import { Empty } from "../../../look/states";
import { ProblemList } from "../../../problems/ProblemList";
import { Comments } from "../../../together/Comments";
import { useThreads } from "../../../together/threads";
import type { Action } from "../../editor/actions";
import { counting, PanelTabs } from "../../editor/PanelTabs";
import type { Editor, Tab } from "../editor";
import { firstRoutes } from "../model/columns";
import { twigsTo } from "../model/drawing";
import { isBlank, type Tree } from "../model/shape";
import { culpritOf } from "../picture/PartMarks";
import { answersText, partOf, selectedPart, stepText } from "../selection";
import { BranchDetails } from "./BranchDetails";
import { OutcomeDetails } from "./OutcomeDetails";
import { QuestionDetails, TreeDetails } from "./TreeDetails";

interface Props {
  editor: Editor;
  actions: readonly Action[];
  ref: Ref<HTMLDivElement>;
}

const NOUNS = { tree: "Tree", question: "Question", branch: "Branch", outcome: "Outcome" };

export function SidePanel({ editor, actions, ref }: Props) {
  const { tree, selection, tab, live } = editor;
  const part = selectedPart(selection);
  const open = useThreads().filter(
    (each) =>
      !each.resolved && each.collection === "event_trees" && each.row === tree.id && (!part || each.part === part),
  );
  const tabs: Record<Tab, string> = {
    details: NOUNS[selection.on],
    comments: counting("Comments", open.length),
    history: "History",
    problems: counting("Problems", live.figures?.problems.length),
  };
  return (
    <PanelTabs ref={ref} tabs={tabs} editor={editor}>
      {(tab === "details" || tab === "comments") && <Heading editor={editor} />}
      {tab === "details" && <Details editor={editor} actions={actions} />}
      {tab === "comments" && (
        <Comments collection="event_trees" row={tree.id} part={part} partText={(each) => partText(tree, each)} />
      )}
      {tab === "history" && <RowHistory collection="event_trees" row={tree} />}
      {tab === "problems" && <Problems editor={editor} />}
    </PanelTabs>
  );
}

function Details({ editor, actions }: Omit<Props, "ref">) {
  const { selection } = editor;
  switch (selection.on) {
    case "tree":
      return <TreeDetails editor={editor} />;
    case "question":
      return <QuestionDetails key={selection.question.name} editor={editor} question={selection.question} />;
    case "branch":
      return <BranchDetails key={selection.twig.key} editor={editor} actions={actions} twig={selection.twig} />;
    case "outcome":
      return <OutcomeDetails key={selection.row.key} editor={editor} row={selection.row} />;
  }
}

function headingOf({ tree, selection, tab }: Editor): [title: string, note: string] {
  if (selection.on === "tree") return [shown(tree), `Event tree with ${counted(tree.questions.length, "question")}`];
  if (selection.on === "question") {
    return [
      shown(selection.question),
      `Question ${tree.questions.indexOf(selection.question) + 1} of ${tree.questions.length}`,
    ];
  }
  const { twig } = selection;
  // Comments on an outcome stand on its last branch.
  if (selection.on === "outcome" && tab === "details") {
    const beyond = selection.row.beyond.map((branch) => ({ branch }));
    return [`Outcome ${selection.index + 1}`, answersText([...twigsTo(twig), ...beyond])];
  }
  return [stepText(tree, twig), twig.parent ? `After ${answersText(twigsTo(twig.parent))}` : "At the start"];
}

function Heading({ editor }: { editor: Editor }) {
  const [title, note] = headingOf(editor);
  return (
    <div style={{ marginBottom: "var(--mantine-spacing-xs)", overflowWrap: "anywhere" }}>
      <Title order={2} lineClamp={2}>
        {title}
      </Title>
      <Text size="xs" c="dimmed" lineClamp={2}>
        {note}
      </Text>
    </div>
  );
}

function partText(tree: Tree, part: string): string {
  const question = tree.questions.find((each) => partOf(each) === part);
  const steps = tree.forks.flatMap((fork) => fork.branches.map((branch) => ({ fork, branch })));
  const step = steps.find((each) => partOf(each) === part);
  return question ? shown(question) : step ? stepText(tree, step) : `Removed ${part.replace(":", " ")}`;
}

function Problems({ editor }: { editor: Editor }) {
  const { project, tree, live } = editor;
  if (!live.figures) return null;
  if (live.figures.problems.length === 0)
    return <Empty title="No problems">Nothing stops this tree from computing.</Empty>;
  const isHere = ({ collection, item }: Problem) => collection === "event_trees" && item === tree.name;
  function onFollow(problem: Problem) {
    const { fork, branch = fork?.branches.find(isBlank) ?? fork?.branches[0] } = culpritOf(tree, problem);
    const route = fork && firstRoutes(tree.forks).get(fork.name);
    if (route && branch) editor.select({ on: "branch", route: [...route, branch.name] });
    editor.focus();
  }
  return (
    <ProblemList
      project={project}
      problems={live.figures.problems}
      addressOf={(problem) => (isHere(problem) ? window.location.search : undefined)}
      onFollow={onFollow}
    />
  );
}
