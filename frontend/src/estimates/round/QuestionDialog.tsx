import { Modal, NativeSelect, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { api } from "../../api/client";
import { choices } from "../../api/rows";
import { useDraft } from "../../editing/draft";
import { Form } from "../../editing/Form";
import { typed } from "../../look/numbers";
import { useWorkingCopy } from "../../sync/context";
import type { Scale } from "../axis";
import { firstWording } from "../firstWording";
import { type Question, ROUND, useRoundWrites } from "../rounds";

const SCALES = [
  { value: "linear", label: "Linear: give or take an amount" },
  { value: "log", label: "Log: give or take a factor" },
];

type Typed = number | string | null;

const BLANK = {
  revision: 0,
  parameter: null as string | null,
  text: "",
  unit: "",
  scale: "linear" as Scale,
  minimum: null as Typed,
  maximum: null as Typed,
  true_value: null as Typed,
};

interface Props {
  round: number;
  question: Question | undefined;
  calibrates: boolean;
  /** In a closed round only the way of pooling can change. */
  closed?: boolean;
  onClose: () => void;
}

export function QuestionDialog({ round, question, calibrates, closed, onClose }: Props) {
  const [{ path, write }, { parameters }] = [useRoundWrites(round), useWorkingCopy()];
  const draft = useDraft<typeof BLANK>(question ?? BLANK, async (changes, { revision }) => {
    await write(() =>
      question
        ? api.PATCH(`${ROUND}questions/{question}/`, {
            params: { path: { ...path, question: question.id } },
            body: { ...changes, revision },
          })
        : api.POST(`${ROUND}questions/`, { params: { path }, body: { text: "", ...changes } }),
    );
    onClose();
  });
  const { values, set } = draft;
  function pick(name: string | null) {
    const parameter = parameters.find((each) => each.name === name);
    set(parameter && !values.text ? firstWording(parameter) : { parameter: name });
  }
  const fixed = closed && { readOnly: true, variant: "filled" };
  const number = (field: "minimum" | "maximum" | "true_value") => ({
    value: typed(values[field] ?? ""),
    error: draft.refused(field),
    onChange: ({ target }: { target: HTMLInputElement }) => set({ [field]: target.value || null }),
  });
  return (
    <Modal
      opened
      onClose={onClose}
      title={calibrates ? "Calibration question" : "Question"}
      size="lg"
      closeOnClickOutside={false}
    >
      <Form draft={draft}>
        {!calibrates && (
          <Select
            label="Parameter"
            description="Its pool can become this parameter's value. The experts do not see its present value."
            searchable
            clearable
            data={choices(parameters)}
            value={values.parameter}
            onChange={pick}
          />
        )}
        <Textarea
          label="What the experts are asked"
          description="Word it so that a measurement could settle it"
          autosize
          minRows={2}
          {...fixed}
          data-autofocus={calibrates || question ? true : undefined}
          {...draft.text("text")}
        />
        <SimpleGrid cols={2} spacing="xs">
          <TextInput label="Unit" placeholder="m, days, %, or none" {...fixed} {...draft.text("unit")} />
          <NativeSelect
            label="Scale"
            data={SCALES}
            value={values.scale}
            onChange={(event) => set({ scale: event.target.value as Scale })}
          />
          <TextInput label="Must be above" placeholder="0 for a probability" {...number("minimum")} />
          <TextInput
            label="Must be below"
            placeholder={`${values.unit.trim() === "%" ? 100 : 1} for a probability`}
            {...number("maximum")}
          />
        </SimpleGrid>
        {calibrates && (
          <TextInput
            label="True value"
            description="The experts see it once the round is closed."
            required
            {...fixed}
            withAsterisk={false}
            {...number("true_value")}
          />
        )}
      </Form>
    </Modal>
  );
}
