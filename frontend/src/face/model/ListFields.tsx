import { Input, SimpleGrid, TextInput } from "@mantine/core";

interface Props {
  label: string;
  description?: string;
  titles: readonly string[];
  values: string[];
  onChange: (values: string[]) => void;
}

/** One field for each entry of a list of fixed length. */
export function ListFields({ label, description, titles, values, onChange }: Props) {
  return (
    <Input.Wrapper role="group" aria-label={label} label={label} labelElement="div" description={description}>
      <SimpleGrid cols={titles.length} spacing={6} style={{ alignItems: "end" }}>
        {titles.map((title, place) => (
          <TextInput
            key={title}
            size="xs"
            label={title}
            styles={{ label: { fontWeight: 400 } }}
            value={values[place] ?? ""}
            onChange={(event) => onChange(values.with(place, event.target.value))}
          />
        ))}
      </SimpleGrid>
    </Input.Wrapper>
  );
}
