import { Group, NativeSelect, SegmentedControl } from "@mantine/core";
import { words } from "../look/numbers";
import { CONSEQUENCE_SCALES } from "../register/classes";
import type { MatrixView } from "./arrangement";

interface Props {
  view: MatrixView;
  show: (view: MatrixView) => void;
  hasOpportunities: boolean;
}

export function ViewChoices({ view, show, hasOpportunities }: Props) {
  return (
    <Group gap="xs">
      <SegmentedControl
        aria-label="Before or after measures"
        value={view.arrows ? "arrows" : view.stage}
        data={["before", "after", "arrows"].map((value) => ({ value, label: words(value) }))}
        onChange={(value) =>
          show({ ...view, stage: value === "before" ? "before" : "after", arrows: value === "arrows" })
        }
      />
      <NativeSelect
        size="xs"
        aria-label="Consequence scale"
        value={view.scale ?? ""}
        data={[
          { value: "", label: "Worst scale" },
          ...CONSEQUENCE_SCALES.map((value) => ({ value, label: words(value) })),
        ]}
        onChange={({ target }) =>
          show({ ...view, scale: CONSEQUENCE_SCALES.find((name) => name === target.value) ?? null })
        }
      />
      {(hasOpportunities || view.opportunities) && (
        <SegmentedControl
          aria-label="Threats or opportunities"
          value={view.opportunities ? "Opportunities" : "Threats"}
          data={["Threats", "Opportunities"]}
          onChange={(value) => show({ ...view, opportunities: value === "Opportunities" })}
        />
      )}
    </Group>
  );
}
