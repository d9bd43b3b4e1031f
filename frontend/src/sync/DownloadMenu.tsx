import { Button, Menu } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { download } from "../api/download";
import { useWrites } from "./context";

/** `files` has each file's address within the project, by what it is called. Pending edits are saved first. */
export function DownloadMenu({ files }: { files: Record<string, string> }) {
  const store = useWrites();
  const saving = useMutation({
    mutationFn: async (address: string) => {
      await store.landed();
      await download(`/api/v1/projects/${store.project}/${address}`);
    },
    onError: ({ message }) => notifications.show({ color: "red", title: "Not exported", message }),
  });
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={15} />} loading={saving.isPending}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(files).map(([label, address]) => (
          <Menu.Item key={label} onClick={() => saving.mutate(address)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
