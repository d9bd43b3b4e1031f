import { Select } from "@mantine/core";
import { memo } from "react";
import { choices } from "../../api/rows";
import { useChoice } from "../../look/address";
import { useSnapshot } from "../../sync/context";

const useSections = () => useSnapshot((snapshot) => snapshot.copy.sections);

/** The section whose values the figures use, from the address. Null is none in particular. */
export function useSection(): [string | null, (name: string | null) => void] {
  const [name, choose] = useChoice("section");
  return [useSections().some((section) => section.name === name) ? name : null, choose];
}

/** `none` says what the figures are without a section. */
export const SectionChoice = memo(function SectionChoice({ none }: { none: string }) {
  const sections = useSections();
  const [section, choose] = useSection();
  if (sections.length === 0) return null;
  return (
    <Select
      aria-label="Section"
      size="xs"
      w={176}
      searchable={sections.length > 12}
      data={[{ value: "", label: none }, ...choices(sections)]}
      value={section ?? ""}
      onChange={(name) => choose(name || null)}
    />
  );
});
