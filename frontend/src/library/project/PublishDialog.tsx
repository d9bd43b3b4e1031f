import {
  Alert,
  Anchor,
  Checkbox,
  Group,
  List,
  Modal,
  Select,
  Stack,
  Text,
  Textarea,
  TextInput,
  Title,
} from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { answer, api, type Schemas } from "../../api/client";
import { choices, shown } from "../../api/rows";
import { useWorkingCopy, useWrites } from "../../sync/context";
import { useLive } from "../../trees/editor/live";
import { Differences } from "../Differences";
import { changing, entriesQuery, entryPage, LIBRARIES, proposalPage, type Tags } from "../libraries";
import { TagFields } from "../Tags";
import { Confirmation } from "./Confirmation";
import { type InputChoices, PublishedInputs } from "./PublishedInputs";

const NEW_ENTRY = "new";
const NO_TAGS: Tags = { failure_type: [], method: [], ground: [] };
const TYPING_MILLISECONDS = 400;

export function PublishDialog({ taking, onClose }: { taking: Schemas["Taking"] | null; onClose: () => void }) {
  const [{ project, send }, { gates, event_trees }, navigate] = [useWrites(), useWorkingCopy(), useNavigate()];
  const libraries = useQuery(LIBRARIES).data?.filter(({ built_in }) => !built_in);
  const entries = useQuery(entriesQuery({})).data ?? [];
  const [cut, setCut] = useState({
    top: taking?.top ?? null,
    event_tree: taking?.event_tree ?? null,
    with_notes: false,
  });
  const [[place, setPlace], [note, setNote]] = [useState<{ library?: number; entry?: number }>(), useState("")];
  const [described, setDescribed] = useState({ label: taking?.label ?? "", description: "", tags: NO_TAGS });
  const [typing, setInputs] = useState<InputChoices>({});
  const [inputs] = useDebouncedValue(typing, TYPING_MILLISECONDS);

  const origin = entries.find(({ id }) => id === taking?.entry);
  const library = libraries?.find(({ id }) => id === (place?.library ?? origin?.library)) ?? libraries?.[0];
  const own = entries.filter((each) => each.library === library?.id && each.kind !== "face_model");
  const entry = own.find(({ id }) => id === (place ? place.entry : origin?.id));

  const [params, draft] = [{ path: { project } }, { ...cut, inputs, entry: entry?.id ?? null }];
  const hasTree = Boolean(cut.top ?? cut.event_tree);
  const live = useLive(
    ["publication", draft],
    () => answer(api.POST("/api/v1/projects/{project}/publications/preview/", { params, body: draft })),
    hasTree,
  );
  async function confirm({ follows, study_revision }: Schemas["PublicationPreview"]) {
    const label = described.label.trim();
    const where = entry ? {} : { library: library?.id, new_entry: { ...described, name: label, label } };
    const body = { ...draft, ...where, note, propose: !library?.maintained, follows, study_revision };
    const done = await changing(
      send(() => answer(api.POST("/api/v1/projects/{project}/publications/", { params, body }))),
    );
    await navigate(done.proposal ? proposalPage(done.proposal) : entryPage(done.entry ?? 0));
  }
  function choose(changes: Partial<typeof cut>) {
    setCut({ ...cut, ...changes });
    setInputs({}); // They go by names that another tree may not have.
  }
  // A refused range leaves no preview, and the field in which to mend it must stay.
  const [preview, setPreview] = useState(live.figures);
  if (live.figures !== preview && !live.failure && (live.figures || !hasTree)) setPreview(live.figures);
  const isReady = library && (entry || described.label.trim()) && inputs === typing;
  return (
    <Modal opened size="72rem" title="Publish to a library" closeOnClickOutside={false} onClose={onClose}>
      <Stack gap="sm">
        {libraries?.length === 0 && (
          <Alert p="xs">
            You see no library that takes new trees: the built-in ones cannot be changed.{" "}
            <Anchor component={Link} to="/libraries/all" underline="always">
              Make a library
            </Anchor>{" "}
            first.
          </Alert>
        )}
        <Group gap="xs" grow align="flex-start">
          <Select
            label="Fault tree"
            placeholder="None"
            searchable
            clearable
            data={choices(gates)}
            value={cut.top}
            onChange={(top) => choose({ top })}
          />
          <Select
            label="Event tree"
            placeholder="None"
            searchable
            clearable
            data={choices(event_trees)}
            value={cut.event_tree}
            onChange={(event_tree) => choose({ event_tree })}
          />
          <Select
            label="Library"
            data={libraries?.map(({ id, name }) => ({ value: `${id}`, label: name }))}
            value={library ? `${library.id}` : null}
            onChange={(id) => setPlace({ library: Number(id) })}
          />
          <Select
            label="As"
            searchable
            data={[
              { value: NEW_ENTRY, label: "A new entry" },
              ...own.map((each) => ({ value: `${each.id}`, label: `Version ${each.latest + 1} of ${shown(each)}` })),
            ]}
            value={entry ? `${entry.id}` : NEW_ENTRY}
            onChange={(id) => setPlace({ library: library?.id, entry: Number(id) })}
          />
        </Group>
        {!entry && (
          <>
            <Group gap="xs" grow align="flex-start">
              <TextInput
                label="Title"
                required
                value={described.label}
                onChange={({ target }) => setDescribed({ ...described, label: target.value })}
              />
              <Textarea
                label="Description"
                autosize
                value={described.description}
                onChange={({ target }) => setDescribed({ ...described, description: target.value })}
              />
            </Group>
            <TagFields tags={described.tags} onChange={(tags) => setDescribed({ ...described, tags })} />
          </>
        )}
        <Textarea label="What is new, and why" autosize value={note} onChange={({ target }) => setNote(target.value)} />
        <Checkbox
          size="xs"
          label="Include the items’ notes"
          checked={cut.with_notes}
          onChange={({ target }) => setCut({ ...cut, with_notes: target.checked })}
        />
        {preview && preview.remarks.length > 0 && (
          <Alert color="orange" p="xs">
            <List size="sm">
              {preview.remarks.map((remark) => (
                <List.Item key={remark}>{remark}</List.Item>
              ))}
            </List>
          </Alert>
        )}
        {preview && entry && (
          <>
            <Title order={3}>Changes from version {preview.follows}</Title>
            <Differences rows={preview.differences} />
          </>
        )}
        {preview && (
          <>
            <Title order={3}>What leaves the project</Title>
            <Text size="xs" c="dimmed">
              Only these trees, with their base values. Sections, their values, the register, comments and history stay
              here. Read the labels and sources before you publish: a version cannot be changed or taken back.
            </Text>
            <PublishedInputs fragment={preview.fragment} chosen={typing} onChange={setInputs} />
          </>
        )}
        <Confirmation
          live={live}
          action={library && !library.maintained ? "Propose to the maintainers" : "Publish"}
          confirm={isReady ? confirm : null}
          onClose={onClose}
        />
      </Stack>
    </Modal>
  );
}
