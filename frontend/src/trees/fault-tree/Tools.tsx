import { Select } from "@mantine/core";
import { IconFocusCentered, IconKeyboard, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Action } from "../editor/actions";
import { ToolRow } from "../editor/ToolRow";
import type { Editor } from "./editor";
import { MEASURES } from "./figures";

interface Props {
  editor: Editor;
  actions: readonly Action[];
  menus: Record<string, readonly Action[]>;
  search: ReactNode;
}

const ICONS = { "-": IconZoomOut, plus: IconZoomIn, f: IconFocusCentered, "?": IconKeyboard };

export function Tools({ editor, actions, menus, search }: Props) {
  return (
    <ToolRow editor={editor} actions={actions} adders={{ e: "Event", g: "Gate" }} icons={ICONS} menus={menus}>
      <Select
        aria-label="Colour by importance"
        placeholder="Colour by"
        size="xs"
        w={136}
        clearable
        clearButtonProps={{ "aria-label": "No colours" }}
        comboboxProps={{ width: 220 }}
        data={Object.entries(MEASURES).map(([value, { title }]) => ({ value, label: title }))}
        value={editor.measure}
        onChange={editor.setMeasure}
      />
      {search}
    </ToolRow>
  );
}
