import { Autocomplete, NativeSelect, SimpleGrid, TagsInput, Textarea, TextInput } from "@mantine/core";
import { useMemo } from "react";
import { words } from "../look/numbers";
import { OwnerField } from "../projects/people";
import { PHASES } from "../projects/project";
import { RESPONSES, STATUSES } from "../register/risks";
import { useWorkingCopy } from "../sync/context";
import { ExtraFields } from "./ExtraFields";
import { PlaceFields } from "./PlaceFields";
import type { RiskDraft } from "./SideFrame";

interface Props {
  draft: RiskDraft;
  /** Accepting needs a person and a reason. It is offered for a risk that is stored. */
  onAccept?: () => void;
}

const distinct = (texts: string[]) => [...new Set(texts)].filter(Boolean).sort();

export function Details({ draft, onAccept }: Props) {
  const [{ risks }, { values, set, refused, text }] = [useWorkingCopy(), draft];
  const used = useMemo(
    () => ({
      category: distinct(risks.map(({ category }) => category)),
      carried_by: distinct(risks.map(({ carried_by }) => carried_by)),
      tags: distinct(risks.flatMap(({ tags }) => tags)),
    }),
    [risks],
  );
  const suggesting = (field: "category" | "carried_by") => ({
    ...text(field),
    data: used[field],
    limit: 20,
    onChange: (typed: string) => set({ [field]: typed }),
  });
  const choosing = (field: "status" | "response" | "phase", titles: Record<string, string>) => ({
    data: Object.entries(titles).map(([value, label]) => ({ value, label })),
    value: values[field] ?? "",
    error: refused(field),
    onChange: ({ target: { value } }: { target: { value: string } }) =>
      value === "accept" ? onAccept?.() : set({ [field]: value || null }),
  });
  const { accept: _accept, ...withoutAcceptance } = RESPONSES;
  return (
    <>
      <Textarea label="Description" autosize minRows={1} {...text("description")} />
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xs">
        <Textarea label="Cause" placeholder="One on each line" autosize minRows={3} {...text("cause")} />
        <Textarea label="Effect" autosize minRows={3} {...text("effect")} />
      </SimpleGrid>
      <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="xs">
        <Autocomplete label="Category" {...suggesting("category")} />
        <NativeSelect
          label="Phase"
          {...choosing("phase", { "": "None", ...Object.fromEntries(PHASES.map((phase) => [phase, words(phase)])) })}
        />
        <OwnerField value={values.owner} error={refused("owner")} onChange={(owner) => set({ owner })} />
        <Autocomplete label="Carried by" placeholder="Who bears the loss" {...suggesting("carried_by")} />
        <NativeSelect label="Status" {...choosing("status", STATUSES)} />
        <NativeSelect
          label="Response"
          {...choosing("response", { "": "None", ...(onAccept ? RESPONSES : withoutAcceptance) })}
        />
        <TextInput
          type="date"
          label="Review date"
          max="9999-12-31"
          value={values.review_date ?? ""}
          error={refused("review_date")}
          onChange={({ target }) => set({ review_date: target.value || null })}
        />
        <TagsInput
          label="Tags"
          limit={20}
          data={used.tags}
          value={values.tags}
          error={refused("tags")}
          onChange={(tags) => set({ tags })}
        />
      </SimpleGrid>
      <PlaceFields draft={draft} />
      <ExtraFields draft={draft} />
    </>
  );
}
