import { Button, Group, Paper, SegmentedControl, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Draft, Unsaved } from "../editing/draft";
import { words } from "../look/numbers";
import type { Rating } from "../register/ratings";
import type { Side, Stage } from "./sides";

export type RiskDraft = Draft<Unsaved<"risks">>;

export interface SideProps {
  draft: RiskDraft;
  stage: Stage;
  /** There is none while the form differs from what was rated. */
  rating: Rating | undefined;
  onDeepen?: () => void;
}

/** The name of a field, told apart from its twin at the other stage. */
export function atStage(subject: string, stage: Stage): string {
  return words(subject) + (stage === "after" ? " after measures" : "");
}

interface Props<Given extends { kind: string }> extends Pick<SideProps, "stage" | "onDeepen"> {
  side: Side;
  /** What each kind starts as. The class stands for a side that is not assessed too. */
  blanks: Record<Given["kind"], Given | null>;
  given: Given | null;
  onChange: (given: Given | null) => void;
  children: ReactNode;
}

export function SideFrame<Given extends { kind: string }>(props: Props<Given>) {
  const { side, stage, blanks, given, onChange, onDeepen, children } = props;
  // A look at another kind does not lose what was entered for this one.
  const [left, setLeft] = useState<Record<string, Given | null>>({});
  const [current, title] = [given?.kind ?? "class", atStage(side, stage)];
  function choose(kind: Given["kind"]) {
    setLeft({ ...left, [current]: given });
    onChange(left[kind] ?? blanks[kind]);
  }
  return (
    <Paper withBorder p="sm" role="group" aria-label={title}>
      <Stack gap={8}>
        <Group gap={6} wrap="nowrap">
          <Text fw={600} size="sm" mr="auto">
            {words(side)}
          </Text>
          {onDeepen && !current.endsWith("tree") && (
            <Button
              variant="subtle"
              size="compact-sm"
              aria-label={`Deepen the ${title.toLowerCase()}`}
              onClick={onDeepen}
            >
              Deepen
            </Button>
          )}
          <SegmentedControl
            aria-label={`${title} given as`}
            data={Object.keys(blanks).map((value) => ({ value, label: words(value) }))}
            value={current}
            onChange={choose}
          />
        </Group>
        {children}
      </Stack>
    </Paper>
  );
}
