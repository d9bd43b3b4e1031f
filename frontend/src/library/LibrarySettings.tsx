import { MultiSelect, Radio, Stack, TagsInput, Textarea, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { answer, api } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { Panel } from "../look/Page";
import { PROJECTS } from "../projects/project";
import { changing, type Library, VISIBILITIES } from "./libraries";

export function LibrarySettings({ library }: { library: Library }) {
  const { id, revision, name, description, visibility, maintainers, people, projects } = library;
  const row = {
    ...{ revision, name, description, visibility },
    maintainers: maintainers.map(({ email }) => email),
    people: people?.map(({ email }) => email) ?? [],
    projects: projects?.map((project) => project.id) ?? [],
  };
  const draft = useDraft(row, (changes) => {
    const body = { ...changes, revision };
    return changing(answer(api.PATCH("/api/v1/libraries/{id}/", { params: { path: { id } }, body })));
  });
  // Another maintainer may have shared it with a project that this one is not in.
  const known = [...(useQuery(PROJECTS).data ?? []), ...(projects ?? [])];
  const offered = new Map(known.map((project) => [project.id, { value: `${project.id}`, label: project.name }]));
  const addresses = (field: "maintainers" | "people") => ({
    placeholder: "E-mail address, then Enter",
    splitChars: [",", ";", " "],
    value: draft.values[field],
    error: draft.refused(field),
    onChange: (emails: string[]) => draft.set({ [field]: emails }),
  });
  return (
    <Panel title="Settings and sharing">
      <Form draft={draft}>
        <div className="pair">
          <Stack gap="sm">
            <TextInput label="Name" {...draft.text("name")} />
            <Textarea label="Description" autosize minRows={2} {...draft.text("description")} />
            <TagsInput
              label="Maintainers"
              description="They publish versions, decide on proposals and change these settings."
              {...addresses("maintainers")}
            />
          </Stack>
          <Stack gap="sm">
            <Radio.Group
              label="Who sees it"
              value={draft.values.visibility}
              onChange={(chosen) => draft.set({ visibility: chosen as Library["visibility"] })}
            >
              <Stack gap="xs" mt={4}>
                {Object.entries(VISIBILITIES).map(([value, { label, means }]) => (
                  <Radio key={value} value={value} label={label} description={means} />
                ))}
              </Stack>
            </Radio.Group>
            {draft.values.visibility === "shared" && (
              <>
                <TagsInput label="People" {...addresses("people")} />
                <MultiSelect
                  label="Projects"
                  searchable
                  data={[...offered.values()]}
                  value={draft.values.projects.map(String)}
                  error={draft.refused("projects")}
                  onChange={(chosen) => draft.set({ projects: chosen.map(Number) })}
                />
              </>
            )}
          </Stack>
        </div>
      </Form>
    </Panel>
  );
}
