import { Group, NativeSelect, Pagination, Paper, Text } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { answer, api } from "../api/client";
import { projectQuery } from "../api/queries";
import { useChoice } from "../look/address";
import { counted, words } from "../look/numbers";
import { Page } from "../look/Page";
import { SearchField } from "../look/Search";
import { Empty, Loading, Refusal } from "../look/states";
import { useProjectId } from "../projects/project";
import { useMembers } from "../settings/members";
import { type Filter, RevisionEntry } from "./RevisionEntry";
import { pluralOf, SUBJECTS } from "./wording";
import "./history.css";

const PAGE = 30;

export function History() {
  const [project, members] = [useProjectId(), useMembers()];
  const [[who, chooseWho], [what, chooseWhat], [search]] = [useChoice("who"), useChoice("what"), useChoice("search")];
  const filter: Filter = { user: Number(who) || undefined, collection: what ?? undefined, search: search ?? undefined };
  const [page, turnTo] = usePage(JSON.stringify(filter));
  const query = { ...filter, limit: PAGE, offset: (page - 1) * PAGE };
  const read = () => answer(api.GET("/api/v1/projects/{project}/revisions/", { params: { path: { project }, query } }));
  const { data, error } = useQuery({
    ...projectQuery(project, "history", read, { revisions: query }),
    placeholderData: keepPreviousData,
  });
  const filters = (
    <>
      <NativeSelect
        size="xs"
        aria-label="Who"
        maw={200}
        data={[
          { value: "", label: "Everyone" },
          ...members.map(({ user }) => ({ value: String(user.id), label: user.name })),
        ]}
        value={who ?? ""}
        onChange={(event) => chooseWho(event.target.value || null)}
      />
      <NativeSelect
        size="xs"
        aria-label="What"
        data={[
          { value: "", label: "Everything" },
          ...Object.keys(SUBJECTS).map((value) => ({
            value,
            label: value === "project" ? "Settings" : words(pluralOf(value)),
          })),
        ]}
        value={what ?? ""}
        onChange={(event) => chooseWhat(event.target.value || null)}
      />
      <SearchField label="Search by name or label" />
    </>
  );
  return (
    <Page title="History" note="Who changed what, and when. Nothing is ever taken out of it." actions={filters}>
      <Refusal error={error} />
      {!data && !error && <Loading />}
      {data && (
        <Paper withBorder px="md" py={4}>
          {data.results.length === 0 ? (
            <Empty title="No change matches">
              The search looks at the name and the label that an item had at the time.
            </Empty>
          ) : (
            <ol className="history" aria-label="Changes, newest first">
              {data.results.map((revision) => (
                <RevisionEntry key={revision.revision} revision={revision} filter={filter} />
              ))}
            </ol>
          )}
        </Paper>
      )}
      {data && (data.count > PAGE || page > 1) && (
        <Group justify="space-between">
          <Text size="sm" c="dimmed">
            {counted(data.count, "entry", "entries")}
          </Text>
          <Pagination
            size="sm"
            total={Math.ceil(data.count / PAGE)}
            value={page}
            onChange={turnTo}
            getItemProps={(number) => ({ "aria-label": `Page ${number}` })}
            getControlProps={(control) => ({ "aria-label": `${words(control)} page` })}
          />
        </Group>
      )}
    </Page>
  );
}

/** The page in the address. It holds only for the filter under which it was chosen. */
function usePage(filter: string): [number, (page: number) => void] {
  const [page, choose] = useChoice("page");
  const [chosenUnder, setChosenUnder] = useState(filter);
  useEffect(() => {
    if (chosenUnder !== filter && page !== null) choose(null);
  });
  function turnTo(number: number) {
    setChosenUnder(filter);
    choose(number > 1 ? String(number) : null);
    window.scrollTo(0, 0);
  }
  return [chosenUnder === filter ? Math.max(1, Math.trunc(Number(page)) || 1) : 1, turnTo];
}
