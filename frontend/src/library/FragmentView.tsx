import { Box, Button, Group, SegmentedControl, Switch, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { download } from "../api/download";
import { FactorTable } from "../face/model/FactorTable";
import { useChoice } from "../look/address";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { Refusal } from "../look/states";
import type { Fragment } from "./libraries";
import { OutlineTable } from "./OutlineTable";
import { inputsOf, outlineOf } from "./outline";

/** The trees or the face model of a version or a proposal. `address` is its own in the API. */
export function FragmentView({ fragment, address }: { fragment: Fragment; address: string }) {
  if (!fragment.face_model) return <Trees fragment={fragment} address={address} />;
  return (
    <Panel title="What it holds" note={fragment.face_model.source}>
      <FactorTable model={fragment.face_model} />
    </Panel>
  );
}

function Trees({ fragment, address }: { fragment: Fragment; address: string }) {
  const [chosen, choose] = useChoice("view");
  const views = [
    { value: "inputs", label: "Inputs" },
    ...(fragment.top ? [{ value: "fault_tree", label: "Fault tree" }] : []),
    ...(fragment.event_tree ? [{ value: "event_tree", label: "Event tree" }] : []),
  ];
  const view = views.find(({ value }) => value === chosen);
  const lines = outlineOf(fragment);
  const inputs = inputsOf(lines);
  const illustrative = inputs.filter((input) => input.illustrative).length;
  const note = [
    `${counted(fragment.gates.length, "gate")} and ${counted(inputs.length, "input")}.`,
    illustrative > 0 && `Illustrative, and so to be assessed for your tunnel: ${illustrative}.`,
    fragment.event_tree && `Money is in ${fragment.currency}.`,
  ];
  return (
    <Panel
      title="What it holds"
      note={note.filter(Boolean).join(" ")}
      actions={<SegmentedControl aria-label="View" data={views} value={view?.value ?? "inputs"} onChange={choose} />}
    >
      {view && view.value !== "inputs" ? (
        <Picture key={address + view.value} address={`${address}picture/?tree=${view.value}`} title={view.label} />
      ) : (
        <OutlineTable lines={lines} />
      )}
    </Panel>
  );
}

function Picture({ address, title }: { address: string; title: string }) {
  const [[fits, setFits], [failed, setFailed]] = [useState(true), useState(false)];
  const saving = useMutation({ mutationFn: (type: string) => download(`${address}&type=${type}`) });
  return (
    <>
      <Group gap="xs">
        <Switch size="xs" label="Fit to the page" checked={fits} onChange={() => setFits(!fits)} mr="auto" />
        {["svg", "png", "pdf"].map((type) => (
          <Button key={type} variant="subtle" disabled={saving.isPending} onClick={() => saving.mutate(type)}>
            Download {type.toUpperCase()}
          </Button>
        ))}
      </Group>
      <Refusal error={saving.error} />
      {failed ? (
        <Text size="sm">This tree cannot be drawn here. Download it to get the picture or the reason.</Text>
      ) : (
        <Box mah={fits ? undefined : "75vh"} tabIndex={0} style={{ overflow: "auto" }}>
          <img
            src={`${address}&type=svg`}
            alt={title}
            style={{ maxWidth: fits ? "100%" : "none" }}
            onError={() => setFailed(true)}
          />
        </Box>
      )}
    </>
  );
}
