import { Checkbox } from "@mantine/core";
import { useMutation, useSuspenseQuery } from "@tanstack/react-query";
import { answer, api } from "../api/client";
import { Panel } from "../look/Page";
import { Refusal } from "../look/states";

export function MailChoice() {
  const { data, refetch } = useSuspenseQuery({
    queryKey: ["notification settings"],
    queryFn: () => answer(api.GET("/api/v1/notifications/settings/")),
  });
  const choice = useMutation({
    mutationFn: (by_mail: boolean) => answer(api.PUT("/api/v1/notifications/settings/", { body: { by_mail } })),
    onSuccess: () => refetch(),
  });
  const note = data.mail_is_set_up ? "" : " This installation is not set up to send e-mail.";
  return (
    <Panel title="Notifications" note={`Mentions, assignments and flags on your risks show under the bell.${note}`}>
      {data.mail_is_set_up && (
        <Checkbox
          label="Send them to me by e-mail too"
          checked={choice.isPending ? choice.variables : data.by_mail}
          onChange={(event) => choice.mutate(event.target.checked)}
        />
      )}
      <Refusal error={choice.error} />
    </Panel>
  );
}
