import { SegmentedControl, Select } from "@mantine/core";
import { useCallbackRef } from "@mantine/hooks";
import { IconFocusCentered, IconKeyboard, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { memo, type Ref } from "react";
import { useChoice } from "../../look/address";
import type { Action } from "../editor/actions";
import { ToolRow } from "../editor/ToolRow";
import type { Editor } from "./editor";
import { MEASURES, useMeasure } from "./figures";
import { matching } from "./model/search";
import { Search } from "./Search";

interface Props {
  editor: Editor;
  actions: readonly Action[];
  menus: Record<string, readonly Action[]>;
  search: Ref<HTMLInputElement>;
}

const ICONS = { "-": IconZoomOut, plus: IconZoomIn, f: IconFocusCentered, "?": IconKeyboard };
const FOUND = 30;

export function Tools({ editor, actions, menus, search }: Props) {
  // The nodes of this tree come before those of others.
  const find = useCallbackRef((text: string) => {
    const found = [editor.nodes, [...editor.graph.nodes.values()]].flatMap((nodes) => matching(nodes, text, FOUND));
    return [...new Set(found)].slice(0, FOUND);
  });
  const go = useCallbackRef((name: string | null) => {
    if (name) editor.reveal(name);
    editor.focus();
  });
  return (
    <ToolRow editor={editor} actions={actions} adders={{ e: "Event", g: "Gate" }} icons={ICONS} menus={menus}>
      <ColourChoice />
      <Search ref={search} find={find} go={go} />
    </ToolRow>
  );
}

const ColourChoice = memo(function ColourChoice() {
  const [measure, choose] = useMeasure();
  return (
    <Select
      aria-label="Colour by importance"
      placeholder="Colour by"
      size="xs"
      w={136}
      clearable
      clearButtonProps={{ "aria-label": "No colours" }}
      comboboxProps={{ width: 220 }}
      data={Object.entries(MEASURES).map(([value, { title }]) => ({ value, label: title }))}
      value={measure}
      onChange={choose}
    />
  );
});

export const ViewChoice = memo(function ViewChoice() {
  const [view, setView] = useChoice("view");
  return (
    <SegmentedControl
      aria-label="View"
      data={[
        { value: "picture", label: "Picture" },
        { value: "table", label: "Table" },
      ]}
      value={view === "table" ? "table" : "picture"}
      onChange={(chosen) => setView(chosen === "table" ? chosen : null)}
    />
  );
});
