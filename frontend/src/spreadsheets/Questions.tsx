import { Alert } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { counted } from "../look/numbers";
import { Question } from "../pasting/Question";
import { withAnswer } from "./correcting";
import { RateField } from "./FileChoices";
import type { Correcting } from "./registers";
import { answerLabel } from "./wording";

const MOST_OBSTACLES = 5;

/** What the file leaves open, and what stands in the import's way. */
export function Questions({ onShowClasses, ...correcting }: Correcting & { onShowClasses?: () => void }) {
  const { preview, corrections, onChange } = correcting;
  const { questions, obstacles } = preview;
  const unclassed = questions.filter(({ setting }) => setting === "classes").length;
  return (
    <div className="register-import-questions">
      {questions
        .filter(({ setting }) => setting !== "classes")
        .map((question) => (
          <Question
            key={question.message}
            message={question.message}
            optional={!question.blocks}
            choices={question.options.map((value) => ({ value, label: answerLabel(question.setting, value) }))}
            onAnswer={(value) => onChange(withAnswer(corrections, question, value))}
          >
            {question.setting === "rates" && <RateField other={question.word ?? ""} {...{ corrections, onChange }} />}
          </Question>
        ))}
      {unclassed > 0 && onShowClasses && (
        <Question
          optional
          message={`${counted(unclassed, "word has", "words have")} no class, and will only be kept in an extra column.`}
          choices={[{ value: null, label: "Choose the classes" }]}
          onAnswer={onShowClasses}
        />
      )}
      {obstacles.length > 0 && (
        <Alert color="red" icon={<IconAlertTriangle size={18} />} p="xs" flex="none">
          Nothing can be imported until these rows are mended in the file, or unticked below.
          {obstacles.slice(0, MOST_OBSTACLES).map((obstacle) => (
            <div key={obstacle}>{obstacle}</div>
          ))}
          {obstacles.length > MOST_OBSTACLES && `And ${obstacles.length - MOST_OBSTACLES} more.`}
        </Alert>
      )}
    </div>
  );
}
