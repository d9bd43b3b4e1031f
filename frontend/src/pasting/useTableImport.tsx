import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconTableImport } from "@tabler/icons-react";
import { useState } from "react";
import { useCanEdit } from "../projects/project";
import { TableDialog } from "./TableDialog";
import { isBlock, type Kind, type Source } from "./tables";

interface Options {
  /** The page's kinds of table. */
  kinds: [Kind, ...Kind[]];
  /** Which of them was pasted or dropped on this element, if not the first. */
  kindOf?: (target: Element, source: Source) => Kind | undefined;
  /** The plan's options to start with, such as the tube that is shown. */
  options?: Record<string, string>;
}

/** Lets a page take tables: by its buttons, by a block that is pasted anywhere on it, and by a dropped file. */
export function useTableImport({ kinds, kindOf, options }: Options) {
  const canEdit = useCanEdit();
  const [opened, open] = useState<{ kind: Kind; source?: Source } | null>(null);

  function take(event: Event, target: EventTarget | null, source: Source | undefined) {
    if (!canEdit || opened || !source || !(target instanceof Element) || target.closest("textarea, [role=dialog]"))
      return;
    event.preventDefault();
    open({ kind: kindOf?.(target, source) ?? kinds[0], source });
  }
  useWindowEvent("paste", (event) => {
    if (event.defaultPrevented) return; // A grid has taken it.
    const text = (event as ClipboardEvent).clipboardData?.getData("text/plain") ?? "";
    take(event, document.activeElement, isBlock(text) ? text : undefined);
  });
  useWindowEvent("dragover", (event) => {
    if (canEdit && event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  useWindowEvent("drop", (event) => take(event, event.target, event.dataTransfer?.files[0]));

  return {
    button: (kind: Kind, name: string) =>
      canEdit && (
        <Button
          variant="default"
          leftSection={<IconTableImport size={15} />}
          aria-label={`Import or paste ${name}`}
          onClick={() => open({ kind })}
        >
          Import or paste
        </Button>
      ),
    dialog: opened && <TableDialog kinds={kinds} start={opened} options={options} onClose={() => open(null)} />,
  };
}
