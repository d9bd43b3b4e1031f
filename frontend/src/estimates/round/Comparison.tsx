import { Alert, Anchor, Button, Checkbox, Stack, Text, Title } from "@mantine/core";
import { useState } from "react";
import { Link } from "react-router";
import type { Schemas } from "../../api/client";
import { useChoice } from "../../look/address";
import { DataTable } from "../../look/DataTable";
import { counted, figure, percent } from "../../look/numbers";
import { Panel, Term } from "../../look/Page";
import { placeOf } from "../../problems/places";
import { useCanEdit, useProjectId } from "../../projects/project";
import { useWorkingCopy } from "../../sync/context";
import { type Range, Ranges } from "../Ranges";
import { Reasons } from "../Reasons";
import { levelText, type Question, type Results, type Round } from "../rounds";
import { AdoptDialog } from "./AdoptDialog";
import { QuestionDialog } from "./QuestionDialog";
import "./comparison.css";

export type Line = Question & Schemas["QuestionResult"];

const discord = ({ disagreement: { pairs, pairs_apart } }: Line) => pairs_apart / (pairs || 1);

/** Each question's answers side by side with their pool. */
export function Comparison({ round, results }: { round: Round; results: Results }) {
  const [chosen, choose] = useChoice("question");
  const [byDiscord, setByDiscord] = useState(false);
  const [adopting, setAdopting] = useState(false);
  const found = new Map(results.questions.map((result) => [result.question, result]));
  const lines = round.questions
    .flatMap((question) => {
      const result = found.get(question.id);
      return result ? [{ ...question, ...result }] : [];
    })
    .sort((a, b) => (byDiscord ? discord(b) - discord(a) : Number(a.calibrates) - Number(b.calibrates)));
  const line = lines.find(({ id }) => String(id) === chosen) ?? lines[0];
  const adoptable = lines.filter(({ pool, calibrates }) => pool && !calibrates);
  const adopt = useCanEdit() && round.status === "closed" && adoptable.length > 0 && (
    <Button onClick={() => setAdopting(true)}>Adopt pools</Button>
  );
  const actions = (
    <>
      <Checkbox
        size="xs"
        label="Most disputed first"
        checked={byDiscord}
        onChange={(event) => setByDiscord(event.target.checked)}
      />
      {adopt}
    </>
  );
  const levels = round.levels.map(levelText).join(", ");
  const note = `Each bar marks the values at ${levels}.${round.status === "closed" ? "" : " Close the round to adopt a pool."}`;
  return (
    <Panel title="Answers and pools" note={note} actions={actions}>
      {results.warnings.map((warning) => (
        <Alert key={warning} color="yellow" p="xs">
          {warning}
        </Alert>
      ))}
      <div className="comparison">
        <div className="comparison-list">
          <DataTable
            rows={lines}
            rowKey={({ id }) => id}
            selected={(each) => each === line}
            columns={[
              {
                name: "Question",
                heading: counted(lines.length, "question"),
                cell: (each) => (
                  <>
                    <Anchor
                      component="button"
                      ta="left"
                      fw={each === line ? 600 : undefined}
                      lineClamp={2}
                      onClick={() => choose(String(each.id))}
                    >
                      {each.text}
                    </Anchor>
                    <Text size="xs" c="dimmed">
                      {each.adopted_by.length > 0 ? "✓ Adopted" : each.calibrates && "Calibration"}
                    </Text>
                  </>
                ),
              },
              {
                name: "Apart",
                heading: (
                  <Term means="The pairs of experts whose ranges do not overlap at all, out of all pairs.">Apart</Term>
                ),
                numeric: true,
                narrow: true,
                cell: ({ disagreement: { pairs, pairs_apart } }) =>
                  pairs_apart ? (
                    <b>
                      {pairs_apart} of {pairs}
                    </b>
                  ) : (
                    "–"
                  ),
              },
            ]}
          />
        </div>
        {line && <Answers line={line} round={round} />}
      </div>
      {adopting && (
        <AdoptDialog
          round={round}
          revision={results.revision}
          lines={adoptable}
          chosen={line?.id}
          onClose={() => setAdopting(false)}
        />
      )}
    </Panel>
  );
}

function Answers({ line, round }: { line: Line; round: Round }) {
  const { answers, pool, disagreement, unit } = line;
  const [project, { parameters }, canEdit] = [useProjectId(), useWorkingCopy(), useCanEdit()];
  const [changing, setChanging] = useState(false);
  const ranges: Range[] = answers.flatMap(({ expert, values, carried }) => {
    const notes = [pool && `weight ${percent(pool.shares[expert] ?? 0)}`, carried && "from the round before"];
    return values ? [{ name: expert, values, note: notes.filter(Boolean).join(", ") }] : [];
  });
  if (pool) ranges.push({ name: "Pool", values: pool.values, kind: "pool" });
  const skipped = answers.filter(({ values }) => !values).map(({ expert }) => expert);
  const silent = round.experts.map(({ name }) => name).filter((name) => !answers.some(({ expert }) => expert === name));
  return (
    <Stack gap="xs" miw={0}>
      <Title order={3} style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
        {line.text}
      </Title>
      {ranges.length > 0 && (
        <Ranges ranges={ranges} levels={round.levels} scale={line.scale} unit={unit} trueValue={line.true_value} />
      )}
      <Text size="sm">
        {ranges.length === 0 && "Nobody has answered it. "}
        {pool && `The pool's mean, which exact results use, is ${`${figure(pool.mean, 4)} ${unit}`.trim()}. `}
        {disagreement.outlying.length > 0 &&
          `The pool's median lies outside the range of ${disagreement.outlying.join(", ")}. `}
        {skipped.length > 0 && `Skipped by ${skipped.join(", ")}. `}
        {ranges.length > 0 && silent.length > 0 && `No answer from ${silent.join(", ")}. `}
        {canEdit && (
          <Anchor component="button" onClick={() => setChanging(true)}>
            Change the scale or limits
          </Anchor>
        )}
      </Text>
      {parameters
        .filter(({ name }) => line.adopted_by.includes(name))
        .map(({ name, label }) => (
          <Text key={name} size="sm">
            Adopted as the parameter{" "}
            <Anchor component={Link} to={placeOf(project, "parameters", name)}>
              {label || name}
            </Anchor>
            , with the weights of that time.
          </Text>
        ))}
      <Reasons given={answers.map(({ expert, reason }) => ({ name: expert, reason }))} />
      {changing && (
        <QuestionDialog
          round={round.id}
          question={line}
          calibrates={line.calibrates}
          closed={round.status === "closed"}
          onClose={() => setChanging(false)}
        />
      )}
    </Stack>
  );
}
