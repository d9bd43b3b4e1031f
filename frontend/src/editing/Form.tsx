import { Box, Button, Checkbox, Fieldset, Group, Stack, Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import { Refusal } from "../look/states";
import type { FormState } from "./draft";

interface Props {
  draft: FormState;
  children: ReactNode;
  /** The submit button's word. With one of its own, the form can be sent untouched. */
  action?: string;
  readOnly?: boolean;
  /** Without its buttons, for now. */
  bare?: boolean;
  /** Stands at the far end of the buttons. */
  aside?: ReactNode;
}

export function Form({ draft, children, action, readOnly, bare, aside }: Props) {
  return (
    <form onSubmit={draft.submit}>
      <Fieldset variant="unstyled" disabled={readOnly}>
        <Stack gap="sm">
          {children}
          {!readOnly && !bare && (
            <Stack gap="xs" pos="sticky" bottom={0} bg="white" py={6} style={{ zIndex: 2 }}>
              <Refusal error={draft.refusal} />
              <Group gap="xs">
                <Button type="submit" loading={draft.saving} disabled={!action && !draft.changed}>
                  {action ?? "Save"}
                </Button>
                {!action && draft.changed && (
                  <Button variant="default" onClick={draft.discard}>
                    Discard
                  </Button>
                )}
                <Box ml="auto">{aside}</Box>
              </Group>
            </Stack>
          )}
        </Stack>
      </Fieldset>
    </form>
  );
}

interface Sourced {
  source: string;
  illustrative: boolean;
}

export function SourceFields({ values, set }: { values: Sourced; set: (changes: Partial<Sourced>) => void }) {
  return (
    <>
      <Textarea
        label="Source"
        placeholder="On whose word, or from which document"
        autosize
        value={values.source}
        onChange={(event) => set({ source: event.target.value })}
      />
      <Checkbox
        size="xs"
        label="Illustrative: a placeholder, not an assessment"
        checked={values.illustrative}
        onChange={(event) => set({ illustrative: event.target.checked })}
      />
    </>
  );
}
