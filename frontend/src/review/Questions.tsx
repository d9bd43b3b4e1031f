import { Anchor, Badge, Group, Paper, Stack, Text, Textarea } from "@mantine/core";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { readAgain } from "../api/queries";
import { type Collection, NOUNS } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { moment, words } from "../look/numbers";
import type { Named } from "../results/report";
import { useIssued } from "./issued";
import { type Question, useQuestions } from "./queries";

const ALL = "/api/v1/projects/{project}/review-questions/";

/** The questions on one item, or with none all on the baseline, and the form that asks another. */
export function Questions({ about }: { about?: Schemas["About"] }) {
  const { project, baseline } = useIssued();
  const questions = useQuestions().filter(
    (each) =>
      each.baseline === baseline.id &&
      (!about || (each.about?.collection === about.collection && each.about.name === about.name)),
  );
  const ask = (text: string) =>
    answer(api.POST(ALL, { params: { path: { project } }, body: { baseline: baseline.id, about, text } }));
  return (
    <Stack gap="sm">
      {questions.map((question) => (
        <Thread key={question.id} question={question} titled={!about} />
      ))}
      <Message
        label={about ? "Ask about this" : "Ask about the baseline as a whole"}
        action="Ask"
        subject={JSON.stringify([baseline.id, about])}
        send={ask}
      />
    </Stack>
  );
}

function Thread({ question, titled }: { question: Question; titled: boolean }) {
  const { project, report } = useIssued();
  const { id, about, answered } = question;
  const reply = (text: string) =>
    answer(api.POST(`${ALL}{id}/replies/`, { params: { path: { project, id } }, body: { text } }));
  return (
    <Paper component="article" withBorder p="sm">
      <Stack gap="xs">
        <Group gap="xs">
          <Badge color={answered ? "green" : "orange"}>{answered ? "Answered" : "Open"}</Badge>
          {titled && about && (
            <Anchor
              size="sm"
              component={Link}
              className="typed-text"
              to={report.addressOf(about.collection as Named, about.name)}
            >
              {words(NOUNS[about.collection as Collection] ?? "setting")}:{" "}
              {report.label[about.collection as Named]?.(about.name) ?? about.name}
            </Anchor>
          )}
        </Group>
        {[question, ...question.replies].map((said) => (
          <div key={said === question ? "question" : said.id}>
            <Text size="xs" c="dimmed">
              <b>{said.by.name}</b>, {moment(said.at)}
            </Text>
            <Text size="sm" className="typed-text">
              {said.text}
            </Text>
          </div>
        ))}
        <Message label="Your reply" action="Reply" subject={String(id)} send={reply} quiet />
      </Stack>
    </Paper>
  );
}

interface MessageProps {
  label: string;
  action: string;
  subject: string;
  send: (text: string) => Promise<unknown>;
  /** It is one line, with no button until something is typed. */
  quiet?: boolean;
}

function Message({ label, action, subject, send, quiet }: MessageProps) {
  const { project } = useIssued();
  async function write({ text = "" }: { text?: string }) {
    await send(text);
    await readAgain(project, ["review_questions"]);
  }
  const draft = useDraft({ text: "" }, write, `review ${project} ${subject}`);
  const naming = quiet ? { "aria-label": label, placeholder: label } : { label, minRows: 2 };
  return (
    <Form draft={draft} action={action} bare={quiet && !draft.changed}>
      <Textarea autosize {...naming} {...draft.text("text")} />
    </Form>
  );
}
