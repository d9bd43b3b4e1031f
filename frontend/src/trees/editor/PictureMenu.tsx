import { Button, Menu } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { memo } from "react";
import { download } from "../../api/download";
import { useWrites } from "../../sync/context";

const FORMS: Record<string, Record<string, string>> = {
  "SVG picture": { type: "svg" },
  "PNG picture": { type: "png" },
  "PDF, A4 pages": { type: "pdf", paper: "a4" },
  "PDF, A3 pages": { type: "pdf", paper: "a3" },
  "PDF, Letter pages": { type: "pdf", paper: "letter" },
};

interface Props {
  tree: "fault-tree" | "event-tree";
  /** Which tree, and for which section. Nulls are left out. */
  query: Record<string, string | null>;
}

export function PictureMenu({ tree, query }: Props) {
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== null);
  return <FormMenu picture={`${tree}/?${new URLSearchParams(given)}`} />;
}

const FormMenu = memo(function FormMenu({ picture: path }: { picture: string }) {
  const store = useWrites();
  const picture = useMutation({
    mutationFn: async (form: Record<string, string>) => {
      await store.landed();
      await download(`/api/v1/projects/${store.project}/pictures/${path}&${new URLSearchParams(form)}`);
    },
    onError: ({ message }) => notifications.show({ color: "red", title: "Not exported", message }),
  });
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={15} />} loading={picture.isPending}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(FORMS).map(([label, form]) => (
          <Menu.Item key={label} onClick={() => picture.mutate(form)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
});
