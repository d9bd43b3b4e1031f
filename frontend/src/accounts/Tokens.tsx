import { Anchor, Group, NativeSelect, TextInput } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { DeleteButton } from "../editing/DeleteButton";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { DataTable } from "../look/DataTable";
import { counted, moment } from "../look/numbers";
import { Panel } from "../look/Page";
import { Secret } from "./Secret";

const LIFETIMES = [7, 30, 90, 365].map((days) => ({ value: String(days), label: counted(days, "day") }));

export function Tokens() {
  const { data: tokens, refetch } = useSuspenseQuery({
    queryKey: ["tokens"],
    queryFn: () => everyPage((query) => answer(api.GET("/api/v1/tokens/", { params: { query } }))),
  });
  const [issued, setIssued] = useState<Schemas["IssuedToken"] | null>(null);
  const draft = useDraft({ name: "", days: 90 }, async (changes, seen) => {
    setIssued(await answer(api.POST("/api/v1/tokens/", { body: { ...seen, ...changes } })));
    await refetch();
  });
  async function revoke(id: number) {
    await answer(api.DELETE("/api/v1/tokens/{id}/", { params: { path: { id } } }));
    if (issued?.id === id) setIssued(null);
    await refetch();
  }
  const note = (
    <>
      A token lets a script do all that you can, through the{" "}
      <Anchor href="/api/v1/docs/" target="_blank">
        API
      </Anchor>
      .
    </>
  );
  return (
    <Panel title="API tokens" note={note}>
      {tokens.length > 0 && (
        <DataTable
          rows={tokens}
          rowKey={(token) => token.id}
          columns={[
            { name: "Token", cell: ({ name }) => <span style={{ overflowWrap: "anywhere" }}>{name}</span> },
            { name: "Made", narrow: true, cell: (token) => moment(token.created_at) },
            {
              name: "Works until",
              narrow: true,
              cell: ({ expires_at }) => (new Date(expires_at) < new Date() ? "Expired" : moment(expires_at)),
            },
            {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: ({ id, name }) => (
                <DeleteButton
                  action={`Revoke token “${name}”`}
                  consequence="Any script that uses it is refused from now on."
                  remove={() => revoke(id)}
                />
              ),
            },
          ]}
        />
      )}
      {issued && (
        <Secret label={`Secret of ${issued.name}`} secret={issued.token} onClose={() => setIssued(null)}>
          Send it as the header <code>Authorization: Bearer …</code>
        </Secret>
      )}
      <Form draft={draft} action="Make a token">
        <Group gap="xs" wrap="nowrap">
          <TextInput label="What it is for" flex={1} {...draft.text("name")} />
          <NativeSelect
            label="Works for"
            data={LIFETIMES}
            value={draft.values.days}
            onChange={(event) => draft.set({ days: Number(event.target.value) })}
          />
        </Group>
      </Form>
    </Panel>
  );
}
