import { Anchor, Button, Stack, Text } from "@mantine/core";
import { useInfiniteQuery } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api, type Schemas } from "../api/client";
import { counted, moment } from "../look/numbers";
import { Refusal } from "../look/states";
import { useProjectId } from "../projects/project";
import { ChangeLines } from "./ChangeLines";
import { summaryOf } from "./wording";

export interface Filter {
  user?: number;
  collection?: string;
  search?: string;
}

interface Props {
  revision: Schemas["Revision"];
  filter: Filter;
}

const PAGE = 100;

/** One write. A large one is a line that opens. */
export function RevisionEntry({ revision, filter }: Props) {
  const [opened, setOpened] = useState(false);
  const { user, at, count, tallies, changes } = revision;
  return (
    <li>
      <div>
        <Text size="sm" fw={500} truncate title={user.email}>
          {user.name}
        </Text>
        <Text component="time" dateTime={at} size="xs" c="dimmed">
          {moment(at)}
        </Text>
      </div>
      {count === changes.length ? (
        <ChangeLines changes={changes} />
      ) : (
        <Stack gap={6} align="flex-start">
          <Text size="sm">
            {summaryOf(tallies)}{" "}
            <Anchor component="button" type="button" aria-expanded={opened} onClick={() => setOpened(!opened)}>
              {opened ? "Hide" : "Show"} the {counted(count, "change")}
            </Anchor>
          </Text>
          {opened && <AllChanges revision={revision} filter={filter} />}
        </Stack>
      )}
    </li>
  );
}

function AllChanges({ revision: { revision }, filter }: Props) {
  const project = useProjectId();
  const { data, error, hasNextPage, fetchNextPage, isFetching } = useInfiniteQuery({
    queryKey: ["project", project, "revision", revision, filter],
    queryFn: ({ pageParam: offset }) => {
      const query = { ...filter, revision, offset, limit: PAGE };
      return answer(api.GET("/api/v1/projects/{project}/changes/", { params: { path: { project }, query } }));
    },
    initialPageParam: 0,
    getNextPageParam: (last, pages) => (last.next ? pages.length * PAGE : undefined),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <>
      <ChangeLines changes={data?.pages.flatMap((page) => page.results) ?? []} />
      <Refusal error={error} />
      {(hasNextPage || isFetching) && (
        <Button variant="subtle" loading={isFetching} onClick={() => fetchNextPage()}>
          Show more
        </Button>
      )}
    </>
  );
}
