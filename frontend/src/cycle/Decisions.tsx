import { Button, Group, Text } from "@mantine/core";
import { useState } from "react";
import { usePeople } from "../projects/people";
import { useCanEdit } from "../projects/project";
import { isLive, type Risk } from "../register/risks";
import { useWrites } from "../sync/context";
import { update, type Values } from "../sync/edits";
import { AcceptDialog } from "./AcceptDialog";
import { day } from "./days";
import { CloseDialog, OccurrenceDialog } from "./endings";

const DIALOGS = { accept: "Accept", occur: "Record an occurrence", close: "Close" };

/** Who accepted a risk or why it was closed, and the buttons that decide such things. */
export function Decisions({ risk }: { risk: Risk }) {
  const [{ apply }, { nameOf }, canEdit] = [useWrites(), usePeople(), useCanEdit()];
  const [dialog, setDialog] = useState<keyof typeof DIALOGS | null>(null);
  const acceptance = risk.response === "accept" ? risk.acceptance : null;
  const onClose = () => setDialog(null);
  const asking = (which: keyof typeof DIALOGS, words = DIALOGS[which]) => (
    <Button variant="default" onClick={() => setDialog(which)}>
      {words}…
    </Button>
  );
  const doing = (words: string, changes: Values<Risk>) => (
    <Button variant="default" onClick={() => apply(`${words}: risk ${risk.name}`, update("risks", risk, changes))}>
      {words}
    </Button>
  );
  return (
    <>
      {acceptance && (
        <Text size="sm" className="own-words">
          <b>
            Accepted by {nameOf(acceptance.by)}
            {acceptance.on && ` on ${day(acceptance.on)}`}.
          </b>{" "}
          {acceptance.reason}
        </Text>
      )}
      {!isLive(risk) && (
        <Text size="sm" className="own-words">
          <b>{risk.status === "closed" ? "Closed" : "Occurred"}, and out of the totals.</b>{" "}
          {risk.status === "closed" && risk.closing_note}
        </Text>
      )}
      {canEdit && (
        <Group gap="xs">
          {isLive(risk) && asking("accept", acceptance ? "Change the acceptance" : undefined)}
          {isLive(risk) && acceptance && doing("Withdraw it", { response: null, acceptance: null })}
          {asking("occur")}
          {risk.status !== "closed" && asking("close")}
          {!isLive(risk) && doing("Reopen", { status: "open", closing_note: "" })}
        </Group>
      )}
      {dialog === "accept" && <AcceptDialog risks={[risk]} onClose={onClose} />}
      {dialog === "occur" && <OccurrenceDialog risk={risk} onClose={onClose} />}
      {dialog === "close" && <CloseDialog risk={risk} onClose={onClose} />}
    </>
  );
}
