import { Anchor, Box, Group, Stack, Text } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { answer, api, everyPage, type Schemas } from "../../api/client";
import { pageOf, useChoice } from "../../look/address";
import { Page } from "../../look/Page";
import { Empty } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { QuestionCard } from "./QuestionCard";

const ALL = "/api/v1/projects/{project}/questionnaires/";
const WAITING_MILLISECONDS = 15_000;

/** All that an expert sees of a project. */
export function Questions() {
  const [project, [chosen]] = [useProjectId(), useChoice("round")];
  const { data: rounds } = useSuspenseQuery({
    // A notification may lead to a round that was opened since the list was read.
    queryKey: ["questionnaires", project, { chosen }],
    queryFn: () => everyPage((query) => answer(api.GET(ALL, { params: { path: { project }, query } }))),
    refetchInterval: WAITING_MILLISECONDS,
  });
  const shown =
    rounds.find(({ id }) => String(id) === chosen) ?? rounds.find(({ status }) => status === "open") ?? rounds.at(-1);
  const others = rounds.filter((round) => round !== shown);
  return (
    <Box maw={680} mx="auto" className="for-phones">
      {shown ? (
        <Questionnaire key={shown.id} project={project} listed={shown} />
      ) : (
        <Page title="Your questions">
          <Empty title="Nothing to answer yet">They appear here once the facilitator opens a round.</Empty>
        </Page>
      )}
      {others.length > 0 && (
        <Group gap="xs" mt="lg" fz="sm">
          Your other rounds:
          {others.map(({ id, name, number, status }) => (
            <Anchor key={id} component={Link} to={pageOf(project, "questions", { round: String(id) })}>
              {name}, round {number} ({status})
            </Anchor>
          ))}
        </Group>
      )}
    </Box>
  );
}

function Questionnaire({ project, listed }: { project: number; listed: Schemas["ListedQuestionnaire"] }) {
  const { id, status } = listed;
  const { data: round, refetch } = useSuspenseQuery({
    queryKey: ["questionnaires", project, id, status],
    queryFn: () => answer(api.GET(`${ALL}{id}/`, { params: { path: { project, id } } })),
  });
  const isOpen = round.status === "open";
  return (
    <Page title={round.name} note={`${round.project_name}, round ${round.number}`}>
      {round.introduction && (
        <Text style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>{round.introduction}</Text>
      )}
      <Text size="sm" c="dimmed">
        {isOpen
          ? "Make each range wide enough that the truth would surprise you if it lay outside. You can change an answer until the round is closed. Only then do the other experts see it, without your name. The project keeps it under your name."
          : "This round is closed. Thank you. Here is what was said."}
      </Text>
      <Stack gap="md">
        {round.questions.map((question, index) => (
          <QuestionCard
            key={question.id}
            project={project}
            round={round}
            question={question}
            number={index + 1}
            onSaved={refetch}
          />
        ))}
      </Stack>
      {isOpen && <Progress questions={round.questions} />}
    </Page>
  );
}

function Progress({ questions }: Pick<Schemas["Questionnaire"], "questions">) {
  const left = questions.flatMap(({ answer: given }, index) => (given && !given.carried ? [] : [index + 1]));
  return (
    <Text role="status" fw={600} ta="center">
      {left.length === 0
        ? "✓ You have been through all questions. What is marked as saved has reached the facilitator."
        : `Still to answer or skip: ${left.join(", ")}.`}
    </Text>
  );
}
