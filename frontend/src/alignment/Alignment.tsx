import { Checkbox, Select, Stack } from "@mantine/core";
import { useState } from "react";
import { choices, shown } from "../api/rows";
import { useChoice } from "../look/address";
import { Page, Panel } from "../look/Page";
import { useTableImport } from "../pasting/useTableImport";
import { ProblemList } from "../problems/ProblemList";
import { useCanEdit, useProblems, useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { NameList } from "./NameList";
import { Sections } from "./Sections";
import { StripPicture } from "./StripPicture";
import { Strips } from "./Strips";
import { along, isOfStrips } from "./stretches";
import "./alignment.css";

const SUBJECTS = ["tubes", "sections", "surface_categories", "surface_strips", "overrides"];

export function Alignment() {
  const [canEdit, copy] = [useCanEdit(), useWorkingCopy()];
  const [[tubeName, chooseTube], [sectionName, chooseSection]] = [useChoice("tube"), useChoice("section")];
  const [joined, setJoined] = useState(true);
  const wanted = copy.sections.find(({ name }) => name === sectionName)?.tube ?? tubeName;
  const tube = copy.tubes.find(({ name }) => name === wanted) ?? copy.tubes[0];
  const [sections, strips] = [along(copy.sections, tube), along(copy.surface_strips, tube)];
  const importing = useTableImport({
    kinds: ["sections", "surface_strips"],
    kindOf: (target, source) =>
      target.closest(".alignment-surface") ||
      (typeof source === "string" && isOfStrips(source, copy.surface_categories))
        ? "surface_strips"
        : "sections",
    options: tube && { tube: tube.name },
  });
  const actions = (
    <>
      {canEdit && (
        <Checkbox
          size="xs"
          label="A boundary moves its neighbour too"
          checked={joined}
          onChange={(event) => setJoined(event.target.checked)}
        />
      )}
      {copy.tubes.length > 1 && (
        <Select
          aria-label="Tube"
          size="xs"
          data={choices(copy.tubes)}
          value={tube?.name}
          onChange={(name) => {
            chooseTube(name);
            chooseSection(null);
          }}
        />
      )}
    </>
  );
  return (
    <Page
      title="Alignment"
      note={canEdit && "Type a chainage as 1400, 1.4 km, 1+400 or K244+885, or paste a block from a spreadsheet."}
      actions={actions}
    >
      {tube && sections.length + strips.length > 0 && (
        <Panel title={shown(tube)}>
          <StripPicture sections={sections} strips={strips} selected={sectionName} onSelect={chooseSection} />
          <Problems />
        </Panel>
      )}
      <Sections
        tube={tube}
        rows={sections}
        joined={joined}
        selected={sectionName}
        actions={importing.button("sections", "sections")}
      />
      <div className="alignment-surface">
        <Strips
          tube={tube}
          rows={strips}
          joined={joined}
          actions={importing.button("surface_strips", "surface strips")}
        />
        <Stack>
          <NameList collection="surface_categories" title="Surface categories" />
          <NameList collection="tubes" title="Tubes" />
        </Stack>
      </div>
      {importing.dialog}
    </Page>
  );
}

/** Gaps and overlaps, in every tube. */
function Problems() {
  const project = useProjectId();
  const problems = useProblems().filter(({ collection }) => SUBJECTS.includes(collection ?? ""));
  if (problems.length === 0) return null;
  return (
    <div className="alignment-problems">
      <ProblemList project={project} problems={problems} />
    </div>
  );
}
