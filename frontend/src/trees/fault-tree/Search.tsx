import { Select, Text } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type Ref, useState } from "react";
import { shown } from "../../api/rows";
import type { Editor } from "./editor";
import { matching } from "./model/search";

const LISTED = 30;

/** Finds a node of this tree, or failing that of another. */
export function Search({ editor, ref }: { editor: Editor; ref: Ref<HTMLInputElement> }) {
  const [text, setText] = useState("");
  const { graph, nodes } = editor;
  const found = [...new Set([...matching(nodes, text, LISTED), ...matching([...graph.nodes.values()], text, LISTED)])];
  return (
    <Select
      ref={ref}
      aria-label="Find a node"
      placeholder="Find"
      size="xs"
      w={150}
      leftSection={<IconSearch size={14} />}
      rightSection={<span />}
      rightSectionWidth={4}
      comboboxProps={{ width: 340, position: "bottom-end" }}
      searchable
      selectFirstOptionOnChange
      nothingFoundMessage={text.trim() ? "No node is called that." : undefined}
      data={found.slice(0, LISTED).map((node) => ({ value: node.name, label: shown(node) }))}
      filter={({ options }) => options}
      renderOption={({ option }) => (
        <Text size="sm" truncate>
          {option.label}{" "}
          <Text span size="xs" c="dimmed">
            {option.value !== option.label && option.value}
          </Text>
        </Text>
      )}
      value={null}
      searchValue={text}
      onSearchChange={setText}
      onKeyDown={(event) => event.key === "Escape" && editor.focus()}
      onChange={(name) => {
        if (name) editor.reveal(name);
        editor.focus();
      }}
    />
  );
}
