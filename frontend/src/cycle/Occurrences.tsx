import { Paper, Text } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Page } from "../look/Page";
import { Empty, Loading, Refusal } from "../look/states";
import { useProject } from "../projects/project";
import { useSnapshot } from "../sync/context";
import { day } from "./days";
import { RiskLink } from "./marks";
import { occurrenceColumns } from "./occurrenceColumns";

type Listed = Schemas["ListedOccurrence"] & { place: number };

/** Every time that a risk of the project came true. */
export function Occurrences() {
  const [project, stamp] = [useProject(), useSnapshot((snapshot) => snapshot.studyStamp)];
  const read = () =>
    answer(api.GET("/api/v1/projects/{project}/occurrences/", { params: { path: { project: project.id } } }));
  const { data, error } = useQuery({
    ...projectQuery(project.id, "occurrences", read, stamp),
    staleTime: 0,
    placeholderData: keepPreviousData,
  });
  return (
    <Page
      title="Occurrences"
      note="What risks really cost, beside their present assessment for one event, after measures."
    >
      <Refusal error={error} />
      {!data && !error && <Loading />}
      {data && (
        <Paper withBorder p="sm">
          {data.occurrences.length === 0 ? (
            <Empty title="No occurrence is recorded">
              When a risk comes true, its Management tab takes the date, the real cost and the delay.
            </Empty>
          ) : (
            <DataTable<Listed>
              rows={data.occurrences.map((each, place) => ({ ...each, place }))}
              rowKey={({ place }) => place}
              columns={[
                { name: "On", narrow: true, cell: ({ on }) => day(on), foot: <b>Total</b> },
                {
                  name: "Risk",
                  cell: ({ risk, risk_label }) => <RiskLink project={project.id} name={risk} label={risk_label} />,
                },
                {
                  name: "What happened",
                  width: "28%",
                  cell: ({ notes }) => <span className="own-words">{notes}</span>,
                },
                ...occurrenceColumns<Listed>(project, data),
              ]}
            />
          )}
          {data.without_cost + data.without_delay > 0 && (
            <Text size="xs" c="dimmed" mt="xs">
              {data.without_cost > 0 && `The cost of ${counted(data.without_cost, "occurrence")} is not given. `}
              {data.without_delay > 0 && `The delay of ${counted(data.without_delay, "occurrence")} is not given.`}
            </Text>
          )}
        </Paper>
      )}
    </Page>
  );
}
