import { Button, Group, SimpleGrid, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { useDebouncedValue, useWindowEvent } from "@mantine/hooks";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api, type Schemas } from "../../api/client";
import { figure, typed } from "../../look/numbers";
import { Refusal } from "../../look/states";
import { Ranges } from "../Ranges";
import { levelText } from "../rounds";

export interface Asked {
  project: number;
  round: Schemas["Questionnaire"];
  question: Schemas["AskedQuestion"];
  onSaved: () => Promise<unknown>;
}

const SETTLE_MILLISECONDS = 500;
const LEVEL_NAMES: Record<number, string> = { 0.05: "Low", 0.5: "Middle", 0.95: "High" };

function meaning(level: number, value: string): string {
  if (level === 0.5) return `It is as likely to be above ${value} as below.`;
  const [chance, side] = level < 0.5 ? [level, "below"] : [1 - level, "above"];
  return `There is a ${levelText(chance)} chance that it is ${side} ${value}.`;
}

export function AnswerForm({ project, round: { id, levels }, question, onSaved }: Asked) {
  const { answer: saved, unit, scale } = question;
  const [draft, setDraft] = useState<{ texts: string[]; reason: string } | null>(null);
  const texts = draft?.texts ?? levels.map((_, index) => typed(saved?.values?.[index] ?? ""));
  const reason = draft?.reason ?? saved?.reason ?? "";
  const params = { path: { project, id, question: question.id } };
  const put = (body: Schemas["NewAnswerRequest"]) =>
    answer(api.PUT("/api/v1/projects/{project}/questionnaires/{id}/answers/{question}/", { params, body }));

  // The server reads what is typed, so that the picture shows just what would be saved.
  const [settled] = useDebouncedValue(draft?.texts, SETTLE_MILLISECONDS);
  const isWhole = Boolean(draft && settled?.every((text) => text.trim()));
  const reading = useQuery({
    queryKey: ["answer", question.id, settled],
    queryFn: () => put({ values: settled ?? null, dry_run: true }),
    enabled: isWhole,
    placeholderData: keepPreviousData,
  });
  const saving = useMutation({
    mutationFn: (values: string[] | null) => put({ values, reason, revision: saved?.revision ?? 0 }),
    onSuccess: () => onSaved().then(() => setDraft(null)),
    onError: () => void onSaved(),
  });
  useWindowEvent("beforeunload", (event) => draft && event.preventDefault());

  function change(changes: { texts?: string[]; reason?: string }) {
    setDraft({ texts, reason, ...changes });
    saving.reset();
  }
  const values = draft && settled ? (isWhole ? reading.data?.values : null) : saved?.values;
  const isFresh = saved !== null && !saved.carried;
  const state = draft
    ? "Not saved yet"
    : isFresh
      ? saved.values
        ? "✓ Saved"
        : "✓ Skipped"
      : saved && (saved.values ? "From the last round" : "Skipped last time");
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        saving.mutate(texts);
      }}
    >
      <Stack gap="xs">
        <SimpleGrid cols={3} spacing="xs">
          {levels.map((level, index) => (
            <TextInput
              key={level}
              label={[LEVEL_NAMES[level], levelText(level)].filter(Boolean).join(", ")}
              autoComplete="off"
              autoCapitalize="off"
              readOnly={saving.isPending}
              value={texts[index]}
              onChange={(event) => change({ texts: texts.with(index, event.target.value) })}
            />
          ))}
        </SimpleGrid>
        <Refusal error={saving.error ?? (isWhole ? reading.error : null)} />
        {values && (
          <Ranges ranges={[{ name: "You say", values, kind: "own" }]} levels={levels} scale={scale} unit={unit} />
        )}
        <Text size="sm" c="dimmed">
          {levels
            .map((level, index) => {
              const value = values?.[index];
              const blank = `your ${(LEVEL_NAMES[level] ?? levelText(level)).toLowerCase()} value`;
              return meaning(level, value === undefined ? blank : `${figure(value, 6)} ${unit}`.trim());
            })
            .join(" ")}
        </Text>
        <Textarea
          label="Your reason"
          placeholder="What it rests on, or why you skip"
          autosize
          maxLength={2000}
          readOnly={saving.isPending}
          value={reason}
          onChange={(event) => change({ reason: event.target.value })}
        />
        <Group gap="xs">
          <Button type="submit" loading={saving.isPending} disabled={!draft && (isFresh || !saved?.values)}>
            {!draft && saved?.carried && saved.values ? "Keep it" : "Save"}
          </Button>
          <Button
            variant="default"
            disabled={saving.isPending || (!draft && isFresh && !saved.values)}
            onClick={() => saving.mutate(null)}
          >
            {isFresh && saved.values ? "Withdraw" : "Skip"}
          </Button>
          <Text role="status" size="sm" fw={600} ml="auto" c={draft ? "orange.9" : isFresh ? "teal.9" : "dimmed"}>
            {state}
          </Text>
        </Group>
      </Stack>
    </form>
  );
}
