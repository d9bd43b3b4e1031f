import { Anchor, Badge, Button, Group, Stack, Text, Title } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { useCanEdit, useProject } from "../projects/project";
import { useRatings } from "../register/ratings";
import type { Risk } from "../register/risks";
import { useWorkingCopy, useWrites } from "../sync/context";
import { ActionDialog } from "./ActionDialog";
import { ActionTable } from "./ActionTable";
import { Decisions } from "./Decisions";
import { day } from "./days";
import { OccurrenceDialog } from "./endings";
import { useClearedFlags, useFlags } from "./flags";
import { FlagText } from "./marks";
import { occurrenceColumns } from "./occurrenceColumns";
import { STEPS, standingOf } from "./standing";
import { TriggerDialog } from "./TriggerDialog";
import { TriggerTable } from "./TriggerTable";

const MOST_CLEARED = 50;

/** The Management tab of a risk's drawer. */
export function RiskCycle({ risk }: { risk: Risk }) {
  const [copy, id] = [useWorkingCopy(), useWrites().idOf(risk.id)];
  const [flags, cleared] = [useFlags().get(id) ?? [], useClearedFlags(MOST_CLEARED, id)];
  const actions = copy.actions.filter((action) => action.risk === risk.name);
  const triggers = copy.triggers.filter((trigger) => trigger.risk === null || trigger.risk === risk.name);
  const [[actionId, openAction], [triggerId, openTrigger]] = [useState<number | "new">(), useState<number | "new">()];
  const [action, trigger] = [actions.find(({ id }) => id === actionId), triggers.find(({ id }) => id === triggerId)];
  const { step, lacks } = standingOf(risk, actions, flags.length > 0);
  return (
    <Stack gap="lg">
      <Stack gap="xs">
        {step && (
          <ol className="cycle-steps" aria-label="Management cycle">
            {STEPS.map((each) => (
              <li key={each} aria-current={each === step ? "step" : undefined}>
                {each}
              </li>
            ))}
          </ol>
        )}
        {lacks.length > 0 && (
          <Group gap={6} role="group" aria-label="What it lacks">
            {lacks.map((lack) => (
              <Badge key={lack} color={lack.endsWith("overdue") ? "red" : "gray"}>
                {lack}
              </Badge>
            ))}
          </Group>
        )}
        {flags.map((flag) => (
          <FlagText key={flag.id} flag={flag} />
        ))}
        <Decisions risk={risk} />
      </Stack>
      <Listing noun="action" title="Actions" onAdd={() => openAction("new")}>
        {actions.length > 0 && <ActionTable actions={actions} onOpen={({ id }) => openAction(id)} />}
      </Listing>
      <Listing noun="trigger" title="Triggers" onAdd={() => openTrigger("new")}>
        {triggers.length > 0 && <TriggerTable triggers={triggers} onOpen={({ id }) => openTrigger(id)} />}
      </Listing>
      {risk.occurrences.length > 0 && <OwnOccurrences risk={risk} />}
      {cleared.count > 0 && (
        <details>
          <Text component="summary" size="sm" style={{ cursor: "pointer" }}>
            {counted(cleared.count, "cleared flag")}
            {cleared.count > MOST_CLEARED && `, of which these are the last ${MOST_CLEARED}`}
          </Text>
          <Stack gap="xs" mt="xs">
            {cleared.results.map((flag) => (
              <FlagText key={flag.id} flag={flag} />
            ))}
          </Stack>
        </details>
      )}
      {(action || actionId === "new") && (
        <ActionDialog action={action} risk={risk} onClose={() => openAction(undefined)} />
      )}
      {(trigger || triggerId === "new") && (
        <TriggerDialog trigger={trigger} risk={risk} onClose={() => openTrigger(undefined)} />
      )}
    </Stack>
  );
}

function Listing({
  noun,
  title,
  onAdd,
  children,
}: {
  noun: string;
  title: string;
  onAdd?: () => void;
  children: ReactNode;
}) {
  const canEdit = useCanEdit();
  return (
    <section aria-label={title}>
      <Group justify="space-between">
        <Title order={3}>{title}</Title>
        {canEdit && onAdd && (
          <Button variant="subtle" size="compact-sm" leftSection={<IconPlus size={14} />} onClick={onAdd}>
            New {noun}
          </Button>
        )}
      </Group>
      {children || (
        <Text size="sm" c="dimmed">
          No {noun}s.
        </Text>
      )}
    </section>
  );
}

function OwnOccurrences({ risk }: { risk: Risk }) {
  const [project, rating, [opened, open]] = [useProject(), useRatings().byRisk.get(risk.name), useState<number>()];
  const rows = risk.occurrences.map((each, index) => ({ ...each, index, assessed: rating?.after ?? rating?.before }));
  return (
    <Listing noun="occurrence" title="Occurrences">
      <DataTable
        rows={rows}
        rowKey={({ index }) => index}
        columns={[
          {
            name: "On",
            cell: ({ on, notes, index }) => (
              <>
                <Anchor component="button" type="button" onClick={() => open(index)}>
                  {day(on)}
                </Anchor>
                <Text size="xs" c="dimmed" lineClamp={2} className="own-words">
                  {notes}
                </Text>
              </>
            ),
          },
          ...occurrenceColumns<(typeof rows)[number]>(project),
        ]}
      />
      {opened !== undefined && <OccurrenceDialog risk={risk} index={opened} onClose={() => open(undefined)} />}
    </Listing>
  );
}
