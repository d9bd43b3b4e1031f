import { Button, Group, Modal, Select, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { ApiError, answer, api } from "../api/client";
import { projectQuery } from "../api/queries";
import { choices } from "../api/rows";
import { Panel } from "../look/Page";
import { Loading, Refusal } from "../look/states";
import { ProblemList } from "../problems/ProblemList";
import { ProblemReport } from "../projects/ProblemReport";
import { useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";

const DOWNLOAD = <IconDownload size={16} />;

export function Exports() {
  const project = useProjectId();
  const [opened, setOpened] = useState(false);
  return (
    <Panel
      title="Export"
      note="A study holds the whole working copy, and can be imported again unchanged. Open-PSA is for other fault-tree tools."
    >
      <Group gap="xs">
        <Button
          component="a"
          variant="default"
          href={`/api/v1/projects/${project}/study/`}
          download
          leftSection={DOWNLOAD}
        >
          Download the study
        </Button>
        <Button variant="default" onClick={() => setOpened(true)}>
          Export as Open-PSA
        </Button>
      </Group>
      {opened && <OpenPsaDialog project={project} onClose={() => setOpened(false)} />}
    </Panel>
  );
}

function OpenPsaDialog({ project, onClose }: { project: number; onClose: () => void }) {
  const { sections } = useWorkingCopy();
  const [section, setSection] = useState<string | null>(null);
  const params = { path: { project }, query: section === null ? {} : { section } };
  const read = () => answer(api.GET("/api/v1/projects/{project}/open-psa/report/", { params }));
  // Like the project's own problems, the report is read again after each edit.
  const { data, error } = useQuery(projectQuery(project, "problems", read, { openPsa: section }));
  const query = section === null ? "" : `?${new URLSearchParams({ section })}`;
  return (
    <Modal opened onClose={onClose} title="Export as Open-PSA" size="xl">
      <Stack gap="sm">
        {sections.length > 0 && (
          <Select
            label="Section"
            description="Other tools see one set of values: the base values, or those of one section."
            placeholder="Base values"
            searchable
            clearable
            clearButtonProps={{ "aria-label": "Use the base values" }}
            data={choices(sections)}
            value={section}
            onChange={setSection}
          />
        )}
        {error ? (
          <Obstacles project={project} error={error} />
        ) : !data ? (
          <Loading />
        ) : (
          <>
            <Text size="sm">
              {data.problems.length === 0
                ? "Open-PSA holds everything in this model."
                : "Open-PSA cannot hold the following, so other tools will miss it. Tunnel Risk reads it all back."}
            </Text>
            {data.problems.length > 0 && <ProblemReport problems={data.problems} />}
            <Group>
              <Button
                component="a"
                href={`/api/v1/projects/${project}/open-psa/${query}`}
                download
                leftSection={DOWNLOAD}
              >
                Download the file
              </Button>
            </Group>
          </>
        )}
      </Stack>
    </Modal>
  );
}

function Obstacles({ project, error }: { project: number; error: Error }) {
  if (!(error instanceof ApiError) || error.problems.length === 0) return <Refusal error={error} />;
  return (
    <>
      <Text size="sm">The model can be exported once this is mended.</Text>
      <ProblemList project={project} problems={error.problems} />
    </>
  );
}
