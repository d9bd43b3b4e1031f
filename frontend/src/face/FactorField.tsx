import { ActionIcon, Badge, Group, Menu, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";
import type { CSSProperties } from "react";
import type { Schemas } from "../api/client";
import { shown } from "../api/rows";
import { Below } from "../look/DataTable";
import { figure, percent, typed } from "../look/numbers";
import { type Factor, gradeText, NUMERALS, type Observation, STATE_COLOURS } from "./face";
import { observationText, PARTS, wayOf } from "./observations";
import "./face.css";

interface Props {
  factor: Factor;
  observation: Observation | undefined;
  /** What it was in the round that the form started from. */
  before: Observation | undefined;
  found: Schemas["FactorResult"] | undefined;
  refusal: string | undefined;
  onChange: (observation: Observation | undefined) => void;
}

const FORMULAS = { integrity: ["velocities", "From wave velocities"], blasting: ["blast", "From the blast"] } as const;

export function FactorField({ factor, observation, before, found, refusal, onChange }: Props) {
  const [way, isMeasured, title] = [wayOf(observation), factor.bands.length > 0, shown(factor)];
  const isSoft = way !== undefined && way !== "state" && found?.observed && !refusal;
  const likeliest = isSoft ? found.states.indexOf(Math.max(...found.states)) : -1;
  const parted = way && way in PARTS ? (way as keyof typeof PARTS) : null;
  const blank = (of: keyof typeof PARTS) =>
    onChange({
      [of]:
        of === "probabilities"
          ? ["", "", "", ""]
          : Object.fromEntries(Object.keys(PARTS[of]).map((part) => [part, ""])),
    });
  const formula = factor.formula && FORMULAS[factor.formula];
  const was = observationText(factor, before);
  return (
    <Stack role="group" aria-label={title} gap={4}>
      <Group gap="xs" wrap="nowrap" mih={36}>
        <Group gap={6} flex={1} miw={0}>
          <Text size="sm" fw={500} className="typed-text">
            {title}
          </Text>
          {!way && <Badge color="gray">Not observed</Badge>}
          {before && was !== observationText(factor, observation) && (
            <Badge title={was} maw={260}>
              Was {was}
            </Badge>
          )}
        </Group>
        {(isMeasured || way === "value") && !parted && (
          <TextInput
            w={150}
            inputMode={factor.minimum === null || factor.minimum < 0 ? "text" : "decimal"}
            aria-label={`${title}, measured`}
            placeholder="Measured"
            rightSection={<Below>{isMeasured ? factor.unit : "of 100"}</Below>}
            rightSectionWidth={48}
            error={refusal !== undefined}
            value={typed(observation?.value ?? "")}
            onChange={({ target: { value } }) => onChange(value || !isMeasured ? { value } : undefined)}
          />
        )}
        <Menu position="bottom-end" shadow="md">
          <Menu.Target>
            <ActionIcon variant="subtle" color="gray" size="lg" aria-label={`Other ways to give ${title}`}>
              <IconDots size={16} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            {formula && <Menu.Item onClick={() => blank(formula[0])}>{formula[1]}</Menu.Item>}
            {!isMeasured && <Menu.Item onClick={() => onChange({ value: "" })}>Marks out of 100, the best</Menu.Item>}
            <Menu.Item onClick={() => blank("probabilities")}>A probability for each state</Menu.Item>
            <Menu.Item onClick={() => onChange(undefined)}>Not observed</Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
      {parted && (
        <SimpleGrid cols={Object.keys(PARTS[parted]).length} spacing={4} style={{ alignItems: "end" }}>
          {Object.entries(PARTS[parted]).map(([part, label]) => {
            const given = observation?.[parted] as Record<string, number | string>;
            const set = (text: string) =>
              onChange({ [parted]: Object.assign(structuredClone(given), { [part]: text }) });
            return (
              <TextInput
                key={part}
                size="xs"
                inputMode="decimal"
                label={label}
                value={typed(given[part] ?? "")}
                onChange={(event) => set(event.target.value)}
              />
            );
          })}
        </SimpleGrid>
      )}
      <div className="grades">
        {NUMERALS.map((numeral, place) => {
          const isChosen = Number(observation?.state) === place + 1;
          return (
            <button
              key={numeral}
              type="button"
              aria-pressed={isChosen}
              data-likeliest={place === likeliest || undefined}
              style={{ "--state": STATE_COLOURS[place] } as CSSProperties}
              onClick={() => onChange(isChosen ? undefined : { state: place + 1 })}
            >
              {gradeText(factor, place)}
              {isSoft && <Below>{percent(found.states[place] ?? 0)}</Below>}
            </button>
          );
        })}
      </div>
      {isSoft && parted && found.value !== null && (
        <Below>
          That gives {figure(found.value)}
          {found.safe_distance !== null && `, with a safe distance of ${figure(found.safe_distance)} m`}.
        </Below>
      )}
      {refusal && (
        <Text role="alert" size="xs" c="var(--mantine-color-error)">
          {refusal}
        </Text>
      )}
    </Stack>
  );
}
