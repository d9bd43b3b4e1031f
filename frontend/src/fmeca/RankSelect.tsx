import { Select, Text } from "@mantine/core";
import { useProject } from "../projects/project";
import { RANK_TITLES, type RankField, rankWords } from "./ranks";

interface Props {
  field: RankField;
  value: number | null;
  placeholder?: string;
  onChange: (rank: number | null) => void;
}

/** A rank, chosen by what it means. */
export function RankSelect({ field, value, placeholder, onChange }: Props) {
  const ranks = rankWords(useProject().rank_tables, field);
  const meaningOf = (rank: number | string | null) => ranks[Number(rank) - 1]?.meaning;
  return (
    <Select
      label={RANK_TITLES[field]}
      description={meaningOf(value)}
      inputWrapperOrder={["label", "input", "description"]}
      placeholder={placeholder}
      clearable
      clearButtonProps={{ "aria-label": `Clear the ${field}` }}
      comboboxProps={{ width: 340 }}
      maxDropdownHeight={320}
      data={ranks.map(({ rank, name }) => ({ value: String(rank), label: `${rank} ${name}` }))}
      renderOption={({ option }) => (
        <div>
          {option.label}
          <Text size="xs" opacity={0.75}>
            {meaningOf(option.value)}
          </Text>
        </div>
      )}
      value={value === null ? null : String(value)}
      onChange={(rank) => onChange(rank === null ? null : Number(rank))}
    />
  );
}
