import { Paper, Stack, Text, Title } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { typed } from "../../look/numbers";
import { type Range, Ranges } from "../Ranges";
import { Reasons } from "../Reasons";
import { AnswerForm, type Asked } from "./AnswerForm";

export function QuestionCard({ number, ...asked }: Asked & { number: number }) {
  const { round, question } = asked;
  const { text, unit, minimum, maximum, results } = question;
  const isOpen = round.status === "open";
  const limits = [minimum !== null && `above ${typed(minimum)}`, maximum !== null && `below ${typed(maximum)}`];
  const terms = [unit && `in ${unit}`, limits.filter(Boolean).join(" and ")].filter(Boolean).join(", ");
  return (
    <Paper component="section" aria-label={`Question ${number}`} withBorder p="sm">
      <Stack gap="xs">
        <div>
          <Text size="xs" c="dimmed">
            Question {number} of {round.questions.length}
          </Text>
          <Title order={2} fz="lg" style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
            {text}
          </Title>
          {isOpen && terms && (
            <Text size="sm" mt={2}>
              Answer {terms}.{!unit && maximum === 1 && " You can write 0.02, 2\u00a0% or 1\u00a0in\u00a050."}
            </Text>
          )}
        </div>
        {results && (
          <Stack gap={6} {...(isOpen && { bg: "gray.0", p: "xs" })}>
            {isOpen && <Title order={3}>What was said in round {round.number - 1}</Title>}
            <Said results={results} question={question} levels={round.levels} />
          </Stack>
        )}
        {isOpen && <AnswerForm {...asked} />}
      </Stack>
    </Paper>
  );
}

interface SaidProps extends Pick<Asked, "question"> {
  results: Schemas["ClosedQuestion"];
  levels: number[];
}

function Said({ results: { answers, pool, true_value }, question, levels }: SaidProps) {
  const others = answers.filter(({ yours }) => !yours);
  const named = answers.map((each) => ({ ...each, name: each.yours ? "You" : `Expert ${others.indexOf(each) + 1}` }));
  const ranges = named.map(
    ({ name, values, yours }): Range => ({ name, values: values ?? [], kind: yours ? "own" : undefined }),
  );
  if (pool) ranges.push({ name: "Pool", values: pool, kind: "pool" });
  if (ranges.length === 0) return <Text size="sm">Nobody answered it.</Text>;
  return (
    <>
      <Ranges ranges={ranges} levels={levels} scale={question.scale} unit={question.unit} trueValue={true_value} />
      <Reasons given={named} />
    </>
  );
}
