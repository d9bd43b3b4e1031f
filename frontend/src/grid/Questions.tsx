import { Group, Radio } from "@mantine/core";
import type { Question } from "./writing";

interface Props {
  questions: readonly Question[];
  /** The index of the chosen reading, by the question's key. */
  answers: Record<string, number>;
  onAnswer: (answers: Record<string, number>) => void;
}

/** Asks how to read the numbers and dates that their column leaves in doubt. */
export function Questions({ questions, answers, onAnswer }: Props) {
  return questions.map(({ key, column, example, readings }) => (
    <Radio.Group
      key={key}
      label={`${column}: what does “${example}” mean?`}
      description="The answer holds for the whole column."
      value={String(answers[key] ?? "")}
      onChange={(index) => onAnswer({ ...answers, [key]: Number(index) })}
    >
      <Group mt={6}>
        {readings.map(({ label }, index) => (
          <Radio key={label} value={String(index)} label={label} required />
        ))}
      </Group>
    </Radio.Group>
  ));
}
