import { Box, Button, Group, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useMutation, useSuspenseQuery } from "@tanstack/react-query";
import { useNavigate } from "react-router";
import { answer, api } from "../api/client";
import { pageOf } from "../look/address";
import { Panel } from "../look/Page";
import { Refusal } from "../look/states";

/** Makes a project from an example and starts its first run, so that there are figures to look at. */
async function openExample(name: string): Promise<number> {
  const { id } = await answer(api.POST("/api/v1/examples/{name}/open/", { params: { path: { name } } }));
  await answer(api.POST("/api/v1/projects/{project}/runs/", { params: { path: { project: id } }, body: {} })).catch(
    ({ message }: Error) => notifications.show({ color: "red", title: "The first run did not start", message }),
  );
  return id;
}

export function Examples() {
  const navigate = useNavigate();
  const { results } = useSuspenseQuery({
    queryKey: ["examples"],
    queryFn: () => answer(api.GET("/api/v1/examples/")),
  }).data;
  const opening = useMutation({ mutationFn: openExample, onSuccess: (id) => navigate(pageOf(id, "overview")) });
  return (
    <Panel title="Start from an example" note="You get a copy of your own, to change as you like.">
      {results.map(({ name, title, description }) => (
        <Group key={name} wrap="nowrap" px="xs">
          <Box flex={1}>
            <Text fw={600}>{title}</Text>
            <Text size="xs" c="dimmed" maw="48rem">
              {description}
            </Text>
          </Box>
          <Button
            variant="light"
            aria-label={`Open a copy of ${title}`}
            loading={opening.isPending && opening.variables === name}
            disabled={opening.isPending}
            onClick={() => opening.mutate(name)}
          >
            Open a copy
          </Button>
        </Group>
      ))}
      <Refusal error={opening.error} />
    </Panel>
  );
}
