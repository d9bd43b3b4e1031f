import { Badge, Group, SimpleGrid, TagsInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { TAG_NAMES, TAGS, TAGS_IN_USE, type Tags } from "./libraries";

export function TagList({ tags }: { tags: Tags }) {
  return (
    <Group gap={4}>
      {TAG_NAMES.flatMap((name) =>
        tags[name].map((tag) => (
          <Badge key={name + tag} title={TAGS[name]} color={name === "failure_type" ? undefined : "gray"}>
            {tag}
          </Badge>
        )),
      )}
    </Group>
  );
}

export function TagFields({ tags, onChange }: { tags: Tags; onChange: (tags: Tags) => void }) {
  const { data: used } = useQuery(TAGS_IN_USE);
  return (
    <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="xs">
      {TAG_NAMES.map((name) => (
        <TagsInput
          key={name}
          label={TAGS[name]}
          data={used?.[name]}
          value={tags[name]}
          onChange={(own) => onChange({ ...tags, [name]: own })}
        />
      ))}
    </SimpleGrid>
  );
}
