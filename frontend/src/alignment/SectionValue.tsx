import { Modal } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";
import { memo } from "react";
import { type Quantity, type Rows, shown } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form, SourceFields } from "../editing/Form";
import { quantityText } from "../editing/laws";
import { QuantityCell } from "../editing/QuantityCell";
import { QuantityField } from "../editing/QuantityField";
import { isOutside, ReasonField, SuggestedRange } from "../editing/SuggestedRange";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, deletion, type Edit, update } from "../sync/edits";
import "./alignment.css";

export type Input = Rows["parameters"] | Rows["events"];
type Override = Rows["overrides"];
type Entered = Pick<Override, "source" | "illustrative" | "range_reason"> & { value: Quantity | null };

export interface Place {
  section: Rows["sections"];
  input: Input;
}

export function isEvent(input: Input): input is Rows["events"] {
  return "kind" in input;
}

/** With no value, the section goes back to the base value. */
function editsFor({ section, input }: Place, override: Override | undefined, changes: Partial<Entered>): Edit[] {
  const { value = override?.value ?? null, ...rest } = changes;
  if (value === null && override) return [deletion("overrides", override)];
  if (value === null) {
    if (rest.source || rest.illustrative) throw new Error("Give the section a value of its own, too.");
    return [];
  }
  if (override) return [update("overrides", override, changes as Partial<Override>)];
  return [creation("overrides", { ...rest, value, section: section.name, input: input.name })];
}

function titleOf({ section, input }: Place): string {
  return `${shown(input)} in ${shown(section)}`;
}

type CellProps = Place & { override: Override | undefined; open: (place: Place) => void };

export const SectionValueCell = memo(function SectionValueCell({ override, open, ...place }: CellProps) {
  const { save } = useWrites();
  const label = titleOf(place);
  return (
    <div className="section-value">
      <QuantityCell
        label={label}
        value={override?.value}
        placeholder={quantityText(place.input.value)}
        save={(text) => save(...editsFor(place, override, { value: text || null }))}
        open={() => open(place)}
      />
      {override && isOutside(place.input.suggestion, override.value) ? (
        <span title="Outside the suggested range">!</span>
      ) : (
        <span title={override?.illustrative ? "Illustrative" : undefined}>{override?.illustrative && "*"}</span>
      )}
      <button
        type="button"
        aria-label={`Distribution and source of ${label}`}
        title={override?.source || "Distribution and source"}
        onClick={() => open(place)}
      >
        <IconDots size={14} />
      </button>
    </div>
  );
});

export function SectionValueDialog({ onClose, ...place }: Place & { onClose: () => void }) {
  const [{ save }, { canEdit }, { overrides }] = [useWrites(), useProject(), useWorkingCopy()];
  const override = overrides.find(({ section, input }) => section === place.section.name && input === place.input.name);
  const row: Entered & { override?: Override } = {
    value: null,
    source: "",
    illustrative: false,
    range_reason: "",
    ...override,
    override,
  };
  const draft = useDraft(row, async (changes, seen) => {
    await save(...editsFor(place, seen.override, changes));
    onClose();
  });
  return (
    <Modal opened onClose={onClose} title={titleOf(place)} closeOnClickOutside={!draft.changed} zIndex={250}>
      <Form draft={draft} readOnly={!canEdit}>
        <QuantityField
          label="Value"
          description={`Left empty, it is the base value: ${quantityText(place.input.value) || "not given yet"}`}
          value={draft.values.value}
          error={draft.refused("value")}
          components
          onChange={(value) => draft.set({ value })}
        />
        <SuggestedRange
          suggestion={place.input.suggestion}
          value={draft.values.value}
          item={["overrides", `${place.input.name} in ${place.section.name}`]}
          reason={row.range_reason}
        >
          <ReasonField {...draft.text("range_reason")} />
        </SuggestedRange>
        <SourceFields values={draft.values} set={draft.set} />
      </Form>
    </Modal>
  );
}
