import { Badge, Group, Text, Title } from "@mantine/core";
import { atMost, money } from "../look/numbers";
import { LevelBadge } from "../matrix/LevelBadge";
import { useProject } from "../projects/project";
import type { Rating } from "../register/ratings";
import { type Assessed, holding, STAGES, type Stage } from "./sides";
import { type Placement, placementAt } from "./standing";

interface Props {
  risk: Assessed;
  stage: Stage;
  /** There is none while the form differs from what was rated. */
  rating: Rating | undefined;
}

/** The head of one stage: its level, and its expected loss or why it has none. */
export function Verdict({ risk, stage, rating }: Props) {
  const [{ matrix, currency }, placement] = [useProject(), placementAt(rating, stage)];
  const isAssessed = stage === "before" || rating?.after;
  return (
    <section aria-label={STAGES[stage]}>
      <Group gap="xs" mih={24}>
        <Title order={3}>{STAGES[stage]}</Title>
        {isAssessed && placement?.level && <LevelBadge level={placement.level} levels={matrix.levels} />}
        {isAssessed && rating?.opportunity && <Badge>Opportunity</Badge>}
      </Group>
      <Text size="sm" c="dimmed">
        {!placement
          ? "It is rated once it is saved."
          : isAssessed
            ? lossText(risk, stage, placement, currency)
            : "Not assessed. What you leave out here is as before."}
      </Text>
    </section>
  );
}

function lossText(risk: Assessed, stage: Stage, { magnitudes }: Placement, currency: string): string {
  const loss = magnitudes?.expected_loss ?? null;
  const own = [holding(risk, "likelihood", stage), holding(risk, "consequence", stage)];
  if (magnitudes && loss !== null) {
    const amount = magnitudes.exact ? `${loss < 0 ? "gain" : "loss"} ${money(Math.abs(loss))}` : `loss ${atMost(loss)}`;
    const caveat = own.some((side) => side?.kind === "class") ? ", which a class does not change" : "";
    return `Expected ${amount} ${currency}${magnitudes.basis === "per_year" ? " a year" : ""}${caveat}.`;
  }
  if (own.some((side) => !side)) return "A level needs a likelihood and a consequence.";
  if (own.some((side) => side?.kind === "class")) return "Not in the totals, which need numbers on both sides.";
  const isAwaited = own.some((side) => side?.kind.endsWith("tree"));
  return isAwaited ? "No expected loss until a run gives one." : "Its numbers give no expected loss.";
}
