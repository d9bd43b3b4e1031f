import { Anchor, Text } from "@mantine/core";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import type { Computed } from "./report";

/** An outcome as the questions on its path, each with its answer. */
export function Path({ report, path }: { report: Computed; path: Schemas["PathStep"][] }) {
  if (!path[0]) return null;
  const steps = path.map((step) => {
    const tree = report.study.event_trees?.find(({ name }) => name === step.event_tree);
    const fork = tree?.forks?.find(({ name }) => name === step.fork);
    const question = tree?.questions?.find(({ name }) => name === fork?.question);
    const branch = fork?.branches.find(({ name }) => name === step.branch);
    return {
      key: `${step.event_tree} ${step.fork}`,
      question: question?.label || question?.name || step.fork,
      answer: branch?.label || step.branch,
      sequence: branch?.sequence,
    };
  });
  const sequence = steps.at(-1)?.sequence;
  return (
    <Anchor component={Link} to={report.addressOf("event_trees", path[0].event_tree)}>
      {sequence && `${sequence}: `}
      {steps.map(({ key, question, answer }) => (
        <Text key={key} span inherit display="inline-block" mr={10}>
          <Text span inherit c="dimmed">
            {question}
          </Text>{" "}
          {answer}
        </Text>
      ))}
    </Anchor>
  );
}
