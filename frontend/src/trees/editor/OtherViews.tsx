import { Box, Button, Group, Modal, SegmentedControl, Stack } from "@mantine/core";
import { useMemo, useState } from "react";
import { fetchFile } from "../../api/download";
import { useChoice } from "../../look/address";
import { Empty, Loading } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { useLive } from "./live";
import { PictureMenu, type PictureProps, searchOf } from "./PictureMenu";

const VIEWS: Record<PictureProps["tree"], Record<string, string>> = {
  "fault-tree": { success_tree: "Success tree", block_diagram: "Block diagram", petri_net: "Petri net" },
  "event-tree": { sequence_diagram: "Sequence diagram" },
};

/** The same tree in other notations, which are drawn by the server and only read. */
export function OtherViews({ tree, query }: PictureProps) {
  const [[chosen, choose], views] = [useChoice("as"), Object.entries(VIEWS[tree])];
  const [view, title] = views.find(([name]) => name === chosen) ?? [];
  return (
    <>
      <Button variant="default" onClick={() => choose(views[0]?.[0] ?? null)}>
        {views.length > 1 ? "Other views" : views[0]?.[1]}
      </Button>
      {view && title && (
        <Modal opened size="95vw" title={views.length > 1 ? "Other views" : title} onClose={() => choose(null)}>
          <Stack gap="sm">
            <Group justify="space-between">
              {views.length > 1 && (
                <SegmentedControl
                  aria-label="Notation"
                  data={views.map(([value, label]) => ({ value, label }))}
                  value={view}
                  onChange={choose}
                />
              )}
              <PictureMenu tree={tree} query={{ ...query, view }} />
            </Group>
            <Drawn key={view} title={title} address={`pictures/${tree}/?${searchOf({ ...query, view })}`} />
          </Stack>
        </Modal>
      )}
    </>
  );
}

function Drawn({ address, title }: { address: string; title: string }) {
  const [project, [whole, setWhole]] = [useProjectId(), useState(false)];
  const read = async () => (await fetchFile(`/api/v1/projects/${project}/${address}`)).text();
  const { figures: svg, failure } = useLive(["view", address], read);
  const source = useMemo(() => svg && `data:image/svg+xml,${encodeURIComponent(svg)}`, [svg]);
  if (failure) return <Empty title="It cannot be drawn so">{failure.message}</Empty>;
  if (!source) return <Loading />;
  return (
    <>
      <Box mah="68vh" tabIndex={0} style={{ overflow: "auto" }}>
        <img src={source} alt={title} style={{ display: "block", margin: "auto", maxWidth: whole ? "none" : "100%" }} />
      </Box>
      <Group>
        <Button variant="subtle" onClick={() => setWhole(!whole)}>
          {whole ? "Fit to the width" : "Show at full size"}
        </Button>
      </Group>
    </>
  );
}
