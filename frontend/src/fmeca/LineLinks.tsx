import { Anchor, Button, Group, Menu, Select, Stack, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { answer, api } from "../api/client";
import { Refusal } from "../look/states";
import { placeOf } from "../problems/places";
import { useCanEdit } from "../projects/project";
import { SCALES, type ScaleName } from "../risk/sides";
import { useWorkingCopy, useWrites } from "../sync/context";
import { update } from "../sync/edits";
import type { Line } from "./lines";

/** The risk and the basic event that a line is linked to. Either can be chosen, or made from the saved line. */
export function LineLinks({ line, unsaved }: { line: Line; unsaved: boolean }) {
  const [{ risks, events }, { project, send, idOf }] = [useWorkingCopy(), useWrites()];
  const params = () => ({ path: { project, id: idOf(line.id) } });
  const newRisk = useMutation({
    mutationFn: (scale: ScaleName) =>
      send(() =>
        answer(api.POST("/api/v1/projects/{project}/failure-modes/{id}/risk/", { params: params(), body: { scale } })),
      ),
  });
  const newEvent = useMutation({
    mutationFn: () =>
      send(() =>
        answer(api.POST("/api/v1/projects/{project}/failure-modes/{id}/event/", { params: params(), body: {} })),
      ),
  });
  const eventNote =
    line.failure_rate === null
      ? "To make an event, give the line a failure rate."
      : "A new event is a component that fails at the line's rate, over the mission time.";
  return (
    <Stack gap="sm">
      <LinkField
        line={line}
        field="risk"
        label="Risk in the register"
        targets={risks}
        note={unsaved ? "Save the line first." : "A new risk takes the line's words, and its ranks as classes."}
      >
        <Menu position="bottom-end">
          <Menu.Target>
            <Button
              variant="default"
              size="sm"
              disabled={unsaved}
              loading={newRisk.isPending}
              rightSection={<IconChevronDown size={14} />}
            >
              Make a risk
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Label>Its severity is a matter of</Menu.Label>
            {SCALES.map((scale) => (
              <Menu.Item key={scale} onClick={() => newRisk.mutate(scale)}>
                {scale}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </LinkField>
      <LinkField
        line={line}
        field="event"
        label="Basic event"
        targets={events.filter(({ kind, name }) => kind !== "house" || name === line.event)}
        note={unsaved ? "Save the line first." : eventNote}
      >
        <Button
          variant="default"
          size="sm"
          disabled={unsaved || line.failure_rate === null}
          loading={newEvent.isPending}
          onClick={() => newEvent.mutate()}
        >
          Make an event
        </Button>
      </LinkField>
      <Refusal error={newRisk.error ?? newEvent.error} />
    </Stack>
  );
}

interface FieldProps {
  line: Line;
  field: "risk" | "event";
  label: string;
  targets: readonly { name: string; label: string }[];
  note: string;
  /** Makes a new target. */
  children: ReactNode;
}

function LinkField({ line, field, label, targets, note, children }: FieldProps) {
  const [{ project, apply }, canEdit, linked] = [useWrites(), useCanEdit(), line[field]];
  return (
    <div>
      <Group gap="xs" align="flex-end" wrap="nowrap">
        <Select
          label={label}
          flex={1}
          placeholder="Not linked"
          readOnly={!canEdit}
          searchable
          clearable
          clearButtonProps={{ "aria-label": `Remove the link to the ${field}` }}
          nothingFoundMessage={`No such ${field}`}
          data={targets.map(({ name, label }) => ({ value: name, label: label ? `${label} (${name})` : name }))}
          value={linked}
          onChange={(name) => apply(`Link line “${line.name}”`, update("failure_modes", line, { [field]: name }))}
        />
        {linked ? (
          <Anchor component={Link} to={placeOf(project, `${field}s`, linked)} fz="sm" py={8}>
            Open the {field}
          </Anchor>
        ) : (
          canEdit && children
        )}
      </Group>
      {canEdit && !linked && (
        <Text size="xs" c="dimmed" mt={4}>
          {note}
        </Text>
      )}
    </div>
  );
}
