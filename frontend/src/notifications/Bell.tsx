import { ActionIcon, Box, Button, Group, Indicator, Popover, Text, UnstyledButton } from "@mantine/core";
import { IconBell } from "@tabler/icons-react";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { queryClient } from "../api/queries";
import { moment } from "../look/numbers";
import { Empty, Loading, Refusal } from "../look/states";
import "./notifications.css";

const POLL_MILLISECONDS = 5000;
const PAGE = 20;

function read(query: { read?: boolean; limit: number }) {
  return answer(api.GET("/api/v1/notifications/", { params: { query } }));
}

/** The user's notifications from all projects, and how many are unread. */
export function Bell() {
  const [opened, setOpened] = useState(false);
  const { data: unread = 0 } = useQuery({
    queryKey: ["notifications", "unread"],
    queryFn: async () => (await read({ read: false, limit: 1 })).count,
    refetchInterval: POLL_MILLISECONDS,
  });
  return (
    <Popover opened={opened} onChange={setOpened} position="bottom-end" width={420} shadow="md" trapFocus returnFocus>
      <Indicator
        label={unread > 99 ? "99+" : unread}
        size={16}
        offset={4}
        color="red.9"
        disabled={unread === 0}
        className="bell"
      >
        <Popover.Target>
          <ActionIcon
            variant="subtle"
            color="gray.8"
            size={30}
            aria-label={unread > 0 ? `Notifications, ${unread} unread` : "Notifications"}
            onClick={() => setOpened(!opened)}
          >
            <IconBell size={19} stroke={1.6} />
          </ActionIcon>
        </Popover.Target>
      </Indicator>
      <Popover.Dropdown p={0} maw="96vw">
        <Inbox unread={unread} onFollow={() => setOpened(false)} />
      </Popover.Dropdown>
    </Popover>
  );
}

function Inbox({ unread, onFollow }: { unread: number; onFollow: () => void }) {
  const [limit, setLimit] = useState(PAGE);
  const { data, error } = useQuery({
    queryKey: ["notifications", "list", limit, unread],
    queryFn: () => read({ limit }),
    placeholderData: keepPreviousData,
  });
  const reading = useMutation({
    mutationFn: (body: Schemas["ReadingRequest"]) => answer(api.POST("/api/v1/notifications/read/", { body })),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ["notifications"] }),
  });
  const newest = data?.results[0];
  return (
    <>
      <Group justify="space-between" px="sm" h={40}>
        <Text fw={600}>Notifications</Text>
        {unread > 0 && newest && (
          <Button variant="subtle" size="compact-sm" onClick={() => reading.mutate({ up_to: newest.id })}>
            Mark all as read
          </Button>
        )}
      </Group>
      <Refusal error={error ?? reading.error} />
      {!data && !error && <Loading />}
      {data?.count === 0 && (
        <Empty title="Nothing yet">Mentions, assignments, questions to you and flags on your risks arrive here.</Empty>
      )}
      <Box mah="70vh" style={{ overflowY: "auto" }}>
        {data?.results.map(({ id, title, text, path, project_name, at, read }) => (
          <UnstyledButton
            key={id}
            component={Link}
            to={path}
            className="notification"
            data-unread={!read}
            onClick={() => {
              if (!read) reading.mutate({ ids: [id] });
              onFollow();
            }}
          >
            <Text size="sm" fw={read ? 400 : 600} lineClamp={2}>
              {title}
            </Text>
            <Text size="sm" lineClamp={3} dir="auto">
              {text}
            </Text>
            <Text size="xs" c="dimmed" truncate>
              {!read && "Unread · "}
              {moment(at)} · {project_name ?? "Libraries"}
            </Text>
          </UnstyledButton>
        ))}
        {data?.next && (
          <Button variant="subtle" fullWidth onClick={() => setLimit(limit + PAGE)}>
            Show older ones
          </Button>
        )}
      </Box>
    </>
  );
}
