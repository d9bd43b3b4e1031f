import { Alert, Anchor, Group, Stack } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { Link, useParams } from "react-router";
import { useAccount } from "../../accounts/session";
import { pageOf } from "../../look/address";
import { Page } from "../../look/Page";
import { Refusal } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { type Round, roundPage, useResults, useRound } from "../rounds";
import { StatusBadge } from "../StatusBadge";
import { Comparison } from "./Comparison";
import { ExpertList } from "./ExpertList";
import { QuestionList } from "./QuestionList";
import { RoundActions } from "./RoundActions";
import { Weights } from "./Weights";

const STAGES = {
  draft: "The experts see nothing until you open it.",
  open: "The experts are answering. None sees another's answers until it is closed.",
  closed: "Its answers are final.",
};

export function RoundPage() {
  const round = useRound(Number(useParams().round));
  const { data, error } = useResults(round);
  const results = !round.sealed && data?.questions.some(({ answers }) => answers.length > 0) ? data : undefined;
  const isClosed = round.status === "closed";
  return (
    <Page
      key={round.id}
      title={`${round.name}, round ${round.number}`}
      note={<Stage round={round} />}
      actions={<RoundActions round={round} />}
    >
      <Seal round={round} />
      <Refusal error={round.sealed ? null : error} />
      {(!isClosed || (data && !results)) && (
        <div className="pair" style={{ alignItems: "start" }}>
          <QuestionList round={round} />
          <ExpertList round={round} />
        </div>
      )}
      {results && (
        <Stack>
          <Comparison round={round} results={results} />
          <Weights round={round} results={results} />
        </Stack>
      )}
    </Page>
  );
}

function Stage({ round: { status, number, previous, following } }: { round: Round }) {
  const project = useProjectId();
  const link = (id: number | null, step: number) =>
    id && (
      <Anchor component={Link} to={roundPage(project, id)}>
        Round {number + step}
      </Anchor>
    );
  return (
    <Group component="span" gap="xs">
      <StatusBadge status={status} />
      {STAGES[status]}
      {link(previous, -1)}
      {link(following, 1)}
      <Anchor component={Link} to={pageOf(project, "estimates")}>
        All rounds
      </Anchor>
    </Group>
  );
}

function Seal({ round }: { round: Round }) {
  const [project, account] = [useProjectId(), useAccount()];
  if (!round.sealed) return null;
  const takesPart = round.experts.some(({ user }) => user?.id === account.id);
  return (
    <Alert icon={<IconLock size={18} />} p="xs">
      {takesPart ? "As one of its experts, you" : "You"} see this round's answers and true values once it is closed.{" "}
      {takesPart && round.status === "open" && (
        <Anchor component={Link} to={pageOf(project, "questions", { round: String(round.id) })}>
          Answer your questions
        </Anchor>
      )}
    </Alert>
  );
}
