import { Button } from "@mantine/core";
import { IconTableImport } from "@tabler/icons-react";
import { useState } from "react";
import { LazyDialog } from "./LazyDialog";

/** In a project it is for editors. Outside any, the register becomes a new project. */
export function ImportButton({ children = "Import" }: { children?: string }) {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Button variant="default" leftSection={<IconTableImport size={16} />} onClick={() => setOpened(true)}>
        {children}
      </Button>
      {opened && <LazyDialog onClose={() => setOpened(false)} />}
    </>
  );
}
