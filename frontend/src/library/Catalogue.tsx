import { Group, Select, Stack } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ComponentProps } from "react";
import { useChoices } from "../look/address";
import { SearchField } from "../look/Search";
import { Empty, Loading, Refusal } from "../look/states";
import { EntryTable } from "./EntryTable";
import { type Entry, entriesQuery, TAG_NAMES, TAGS, TAGS_IN_USE } from "./libraries";

/** The choices that the catalogue keeps in the address. */
export const FILTERS = ["search", ...TAG_NAMES];

type Props = Pick<ComponentProps<typeof EntryTable>, "action"> & { fits?: (entry: Entry) => boolean };

/** The entries on offer in every library that the user sees, to search and to sift by tag. */
export function Catalogue({ action, fits = () => true }: Props) {
  const [query, choose] = useChoices();
  const filter = Object.fromEntries([...query].filter(([name]) => FILTERS.includes(name)));
  const { data: tags } = useQuery(TAGS_IN_USE);
  const { data, error } = useQuery({
    ...entriesQuery({ ...filter, retired: false }),
    placeholderData: keepPreviousData,
  });
  const entries = data?.filter(fits);
  return (
    <Stack gap="xs">
      <Group gap="xs">
        <SearchField label="Search the libraries" />
        {TAG_NAMES.map((name) => (
          <Select
            key={name}
            size="xs"
            aria-label={TAGS[name]}
            placeholder={`Any ${TAGS[name].toLowerCase()}`}
            clearable
            clearButtonProps={{ "aria-label": `Any ${TAGS[name].toLowerCase()}` }}
            data={tags?.[name]}
            value={query.get(name)}
            onChange={(tag) => choose({ [name]: tag })}
          />
        ))}
      </Group>
      <Refusal error={error} />
      {!entries && !error && <Loading />}
      {entries?.length === 0 && (
        <Empty title="Nothing matches">The search reads titles, descriptions, tags and the labels of events.</Empty>
      )}
      {entries && entries.length > 0 && <EntryTable entries={entries} action={action} />}
    </Stack>
  );
}
