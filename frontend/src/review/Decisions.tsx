import { Badge, Group, List, Radio, Stack, Text, Textarea } from "@mantine/core";
import { answer, api } from "../api/client";
import { readAgain } from "../api/queries";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { moment } from "../look/numbers";
import { Panel } from "../look/Page";
import { useIssued } from "./issued";
import { type Decision, useDecisions } from "./queries";

const OUTCOMES: Record<Decision["outcome"], { title: string; color: string }> = {
  accepted: { title: "Accepted", color: "green" },
  accepted_with_conditions: { title: "Accepted with conditions", color: "yellow" },
  declined: { title: "Declined", color: "red" },
};

export function OutcomeBadge({ decision: { outcome, by } }: { decision: Decision }) {
  return (
    <Badge color={OUTCOMES[outcome].color} miw="max-content" title={`By ${by.name}`}>
      {OUTCOMES[outcome].title}
    </Badge>
  );
}

/** Of decisions that come newest first, each person's last. */
export function standing(decisions: Decision[]): Decision[] {
  return decisions.filter((each) => decisions.find(({ by }) => by.id === each.by.id) === each);
}

export function Decisions() {
  const { baseline, role } = useIssued();
  const decisions = useDecisions().filter((each) => each.baseline === baseline.id);
  const current = standing(decisions);
  return (
    <Panel title="Decision" note="A decision is never changed or removed. A later one stands in its place.">
      {decisions.length === 0 && role !== "insurer" && <Text size="sm">No insurer has decided on this baseline.</Text>}
      {decisions.map((decision) => (
        <Stack component="article" key={decision.id} gap={4} c={current.includes(decision) ? undefined : "dimmed"}>
          <Group gap="xs">
            <OutcomeBadge decision={decision} />
            <Text size="xs" c="dimmed">
              {decision.by.name}, {moment(decision.at)}
              {!current.includes(decision) && ". Superseded"}
            </Text>
          </Group>
          <List type="ordered" size="sm" className="typed-text">
            {[...new Set(decision.conditions)].map((condition) => (
              <List.Item key={condition}>{condition}</List.Item>
            ))}
          </List>
          <Text size="sm" className="typed-text">
            {decision.note}
          </Text>
        </Stack>
      ))}
      {role === "insurer" && <DecisionForm />}
    </Panel>
  );
}

function DecisionForm() {
  const { project, baseline } = useIssued();
  const blank = { outcome: "", conditions: "", note: "" };
  async function write(changes: Partial<typeof blank>) {
    const { outcome, conditions, note } = { ...blank, ...changes };
    if (!outcome) throw new Error("Choose an outcome.");
    const lines = outcome === "accepted" ? [] : conditions.split("\n").filter((line) => line.trim());
    const body = { baseline: baseline.id, outcome: outcome as Decision["outcome"], conditions: lines, note };
    await answer(api.POST("/api/v1/projects/{project}/decisions/", { params: { path: { project } }, body }));
    await readAgain(project, ["decisions"]);
  }
  const draft = useDraft(blank, write, `decision ${project} ${baseline.id}`);
  const { outcome } = draft.values;
  return (
    <Form draft={draft} action="Record the decision">
      <Radio.Group label="Your decision" value={outcome} onChange={(chosen) => draft.set({ outcome: chosen })}>
        <Group mt={4}>
          {Object.entries(OUTCOMES).map(([value, { title }]) => (
            <Radio key={value} size="xs" value={value} label={title} />
          ))}
        </Group>
      </Radio.Group>
      {outcome && outcome !== "accepted" && (
        <Textarea
          label="Conditions"
          description="One on each line"
          autosize
          minRows={3}
          {...draft.text("conditions")}
        />
      )}
      <Textarea label="Note" autosize minRows={2} {...draft.text("note")} />
    </Form>
  );
}
