import { Select, Text } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { memo, type Ref, useState } from "react";
import { shown } from "../../api/rows";
import type { TreeNode } from "./model/graph";

interface Props {
  ref: Ref<HTMLInputElement>;
  find: (text: string) => TreeNode[];
  /** Null leaves the search without choosing. */
  go: (name: string | null) => void;
}

export const Search = memo(function Search({ ref, find, go }: Props) {
  const [text, setText] = useState("");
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
      data={(text ? find(text) : []).map((node) => ({ value: node.name, label: shown(node) }))}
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
      onKeyDown={(event) => event.key === "Escape" && go(null)}
      onChange={go}
    />
  );
});
