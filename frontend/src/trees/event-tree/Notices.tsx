import { Stack } from "@mantine/core";
import { useState } from "react";
import { shown } from "../../api/rows";
import { counted } from "../../look/numbers";
import { NO_CLASSES, type Risk } from "../../register/risks";
import { RiskDrawer } from "../../risk/RiskDrawer";
import { useStartRun } from "../../runs/start";
import { Notice } from "../editor/Notice";
import { graphOf } from "../fault-tree/model/graph";
import type { Editor } from "./editor";
import { leadersInto, pruned } from "./model/shape";

/** What the reader of the picture must know in order not to misread it. */
export function Notices({ editor }: { editor: Editor }) {
  const { tree, copy, drawing, risks, live, canEdit } = editor;
  const { start } = useStartRun();
  const [registering, setRegistering] = useState(false);
  const loose = tree.forks.length - drawing.places.size;
  function tidy() {
    editor.attempt(() => ({ label: "Remove the forks that no path reaches", shape: pruned(tree) }));
    editor.focus();
  }
  return (
    <Stack gap={6} p={8} align="flex-start" className="paths-notices">
      {live.failure && <Notice colour="red">No figures: {live.failure.message}</Notice>}
      {live.figures?.state === "too_hard" && (
        <Notice colour="orange" action={canEdit && { label: "Start a run", run: () => start() }}>
          Its fault trees are too hard for live figures. Those shown are exact; a run has the time for the rest.
        </Notice>
      )}
      {loose > 0 && (
        <Notice colour="orange" action={canEdit && { label: "Remove", run: tidy }}>
          The tree has {counted(loose, "fork")} that no path reaches, and that the picture and the figures leave out.
        </Notice>
      )}
      {risks.length === 0 &&
        !copy.routes.some(({ incidents }) => incidents.some((each) => each.event_tree === tree.name)) &&
        tree.forks.length > 0 && (
          <Notice
            colour="gray"
            action={canEdit && { label: "Add it to the register", run: () => setRegistering(true) }}
          >
            {leadersInto(tree, copy.event_trees).length > 0
              ? "No risk starts in this tree. It counts through the trees that lead into it."
              : "No risk uses this tree, so it has no likelihood and is not in the results."}
          </Notice>
        )}
      {registering && (
        <RiskDrawer
          start={riskFor(editor)}
          onClose={() => {
            setRegistering(false);
            editor.focus();
          }}
        />
      )}
    </Stack>
  );
}

/** A row for this tree. If just one fault tree is not used yet, that is offered as its likelihood. */
function riskFor({ tree, copy }: Editor): Partial<Risk> {
  const { tops, outsideUses } = graphOf(copy);
  const unused = tops.filter(({ name }) => !outsideUses.has(name));
  const [top] = unused.length === 1 ? unused : [];
  return {
    label: shown(top ?? tree),
    likelihood: { kind: "fault_tree", top: top?.name ?? "" },
    consequence: { kind: "event_tree", ...NO_CLASSES, event_tree: tree.name },
  };
}
