import { Badge, Button, Group, Paper, Stack, Text } from "@mantine/core";
import { getHotkeyHandler } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api } from "../api/client";
import type { Collection } from "../api/rows";
import { moment } from "../look/numbers";
import { Refusal } from "../look/states";
import { useWrites } from "../sync/context";
import { MentionField } from "./MentionField";
import { stretchesOf } from "./mentions";
import { type Thread, useThreads } from "./threads";

interface Props {
  collection: Collection;
  row: number;
  /** A place within the row, such as a branch. Without it, the threads of all its parts are shown. */
  part?: string;
  /** How a part reads, if not as it is stored. */
  partText?: (part: string) => string;
}

/** The comment threads on one row, open ones first. */
export function Comments({ collection, row, part, partText = String }: Props) {
  const store = useWrites();
  const threads = useThreads().filter(
    (thread) => thread.collection === collection && thread.row === row && (part === undefined || thread.part === part),
  );
  const start = (text: string) => {
    const body = { collection, row: store.idOf(row), part, text };
    return answer(
      api.POST("/api/v1/projects/{project}/threads/", { params: { path: { project: store.project } }, body }),
    );
  };
  return (
    <Stack gap="sm">
      {threads
        .toSorted((a, b) => Number(a.resolved) - Number(b.resolved))
        .map((thread) => (
          <ThreadCard
            key={thread.id}
            thread={thread}
            about={part === undefined && thread.part ? partText(thread.part) : null}
          />
        ))}
      <Composer
        subject={`${store.project}.${collection}.${row}.${part}`}
        label="New comment"
        action="Comment"
        post={start}
      />
    </Stack>
  );
}

function ThreadCard({ thread, about }: { thread: Thread; about: string | null }) {
  const store = useWrites();
  const params = { path: { project: store.project, id: thread.id } };
  const reply = (text: string) =>
    answer(api.POST("/api/v1/projects/{project}/threads/{id}/comments/", { params, body: { text } }));
  const resolution = useMutation({
    mutationFn: (resolved: boolean) =>
      store.send(() => answer(api.PATCH("/api/v1/projects/{project}/threads/{id}/", { params, body: { resolved } }))),
  });
  return (
    <Paper component="article" withBorder p="xs" bg={thread.resolved ? "gray.0" : undefined}>
      <Stack gap="xs">
        {about && <Badge color="gray">{about}</Badge>}
        {thread.comments.map(({ id, author, at, ...comment }) => (
          <div key={id}>
            <Text size="xs" c="dimmed">
              <b>{author}</b> · {moment(at)}
            </Text>
            <Text size="sm" dir="auto" style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
              {stretchesOf(comment).map(({ place, text, isMention }) =>
                isMention ? (
                  <Text key={place} span inherit fw={600} c="slate.7">
                    {text}
                  </Text>
                ) : (
                  text
                ),
              )}
            </Text>
          </div>
        ))}
        {!thread.resolved && <Composer subject={`thread.${thread.id}`} label="Reply" action="Reply" post={reply} />}
        <Refusal error={resolution.error} />
        <Group justify="space-between" gap="xs">
          <Text size="xs" c="dimmed">
            {thread.resolved && `Resolved by ${thread.resolved_by}`}
          </Text>
          <Button
            variant="subtle"
            size="compact-sm"
            loading={resolution.isPending}
            onClick={() => resolution.mutate(!thread.resolved)}
          >
            {thread.resolved ? "Reopen" : "Resolve"}
          </Button>
        </Group>
      </Stack>
    </Paper>
  );
}

/** Half-written comments by subject, so that looking at another node does not lose them. */
const unsent = new Map<string, string>();

interface ComposerProps {
  subject: string;
  label: string;
  action: string;
  post: (text: string) => Promise<unknown>;
}

function Composer({ subject, label, action, post }: ComposerProps) {
  const store = useWrites();
  const [, redraw] = useState("");
  const text = unsent.get(subject) ?? "";
  function type(typed: string) {
    unsent.set(subject, typed);
    redraw(subject + typed);
  }
  const posting = useMutation({ mutationFn: () => store.send(() => post(text)), onSuccess: () => type("") });
  const submit = () => text.trim() && !posting.isPending && posting.mutate();
  return (
    <Stack gap={6} align="flex-start">
      <MentionField
        aria-label={label}
        placeholder={`${label}… Type @ to mention someone`}
        w="100%"
        autosize
        value={text}
        readOnly={posting.isPending}
        onChange={type}
        onKeyDown={getHotkeyHandler([["mod+Enter", submit]])}
      />
      <Refusal error={posting.error} />
      {text.trim() && (
        <Button loading={posting.isPending} onClick={submit}>
          {action}
        </Button>
      )}
    </Stack>
  );
}
