import { Button, Group, Modal, Radio, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { answer, api } from "../api/client";
import { pageOf } from "../look/address";
import { Refusal } from "../look/states";
import type { Risk } from "../register/risks";
import { useWorkingCopy, useWrites } from "../sync/context";
import { atStage } from "./SideFrame";
import { fieldOf, type Side, type Stage } from "./sides";
import { hasTrees, TreeChoice, treeAddress } from "./TreeChoice";
import { TREES, waysToDeepen } from "./ways";

export interface Deepened {
  side: Side;
  stage: Stage;
}

export function DeepenDialog({ risk, side, stage, onClose }: Deepened & { risk: Risk; onClose: () => void }) {
  const [store, copy, navigate] = [useWrites(), useWorkingCopy(), useNavigate()];
  const ways = waysToDeepen(risk, side, stage, hasTrees(copy, TREES[side]));
  const [[chosen, choose], [existing, setExisting]] = [useState(""), useState("")];
  const way = ways.find(({ title }) => title === chosen) ?? ways[0];
  const fromLibrary = pageOf(store.project, "trees/library", { take: "", risk: risk.name, side, stage });
  const deepening = useMutation({
    mutationFn: ({ to, from_causes, takesATree }: (typeof ways)[number]) => {
      const params = { path: { project: store.project, id: store.idOf(risk.id) } };
      const body = { revision: risk.revision, stage, to, from_causes, existing: takesATree ? existing : null };
      return store.send(() => answer(api.POST("/api/v1/projects/{project}/risks/{id}/deepen/", { params, body })));
    },
    onSuccess: (row) => {
      const given = row[fieldOf(side, stage)];
      if (given?.kind === "fault_tree") void navigate(treeAddress(store.project, given.kind, given.top));
      else if (given?.kind === "event_tree") void navigate(treeAddress(store.project, given.kind, given.event_tree));
      else onClose();
    },
  });
  return (
    <Modal opened size="lg" zIndex={250} title={`Deepen the ${atStage(side, stage).toLowerCase()}`} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (way) deepening.mutate(way);
        }}
      >
        <Stack gap="sm">
          <Text size="sm" c="dimmed">
            {way
              ? "The row keeps its reference, its history and its comments."
              : `Give the ${side} a class or a number first.`}
          </Text>
          <Radio.Group aria-label="Deepen it into" value={way?.title} onChange={choose}>
            <Stack gap="sm">
              {ways.map(({ title, means }, index) => (
                <Radio
                  key={title}
                  value={title}
                  label={title}
                  description={means}
                  data-autofocus={!index || undefined}
                />
              ))}
            </Stack>
          </Radio.Group>
          {way?.takesATree && <TreeChoice kind={TREES[side]} value={existing} onChange={setExisting} />}
          <Refusal error={deepening.error} />
          <Group gap="xs" justify="flex-end">
            {!(risk.opportunity && side === "consequence") && (
              <Button component={Link} to={fromLibrary} variant="subtle" mr="auto">
                Take a tree from a library
              </Button>
            )}
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            {way && (
              <Button type="submit" loading={deepening.isPending}>
                {way.to === TREES[side] ? "Deepen and open the tree" : "Deepen"}
              </Button>
            )}
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
