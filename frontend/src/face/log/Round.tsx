import { Image, Stack, Text } from "@mantine/core";
import { shown } from "../../api/rows";
import { Attachments } from "../../attachments/Attachments";
import { useAttachments } from "../../attachments/files";
import { DataTable } from "../../look/DataTable";
import { Panel } from "../../look/Page";
import { useProject } from "../../projects/project";
import { CycleChart } from "../CycleChart";
import { A_SCORE, type Assessment, type Diagnosed } from "../face";
import { Advice, CollapseState, Improvements, Peak } from "../figures";
import { observationText } from "../observations";

export function Round({
  found,
  assessment: { id, observed, note, rectification },
}: {
  found: Diagnosed;
  assessment: Assessment;
}) {
  const { id: project } = useProject();
  const photos = useAttachments("face_assessments", id).filter(({ name }) => /\.(jpe?g|png|webp|gif)$/i.test(name));
  return (
    <div className="pair" style={{ alignItems: "start" }}>
      <Stack>
        <Panel title="Result" note={A_SCORE}>
          <Peak {...found} />
          <CollapseState {...found} />
          <CycleChart {...found} compact />
          <Advice {...found} />
          <Improvements {...found} />
        </Panel>
        <Panel title="Note and photos">
          <Text size="sm" className="typed-text">
            {[rectification && `Rectified: ${rectification}`, note].filter(Boolean).join("\n")}
          </Text>
          {photos.map((photo) => (
            <Image
              key={photo.id}
              alt={photo.name}
              loading="lazy"
              mah={360}
              fit="contain"
              src={`/api/v1/projects/${project}/attachments/${photo.id}/content/`}
            />
          ))}
          <Attachments collection="face_assessments" row={id} />
        </Panel>
      </Stack>
      <Panel title="Observed">
        <DataTable
          rows={found.model.factors}
          rowKey={({ name }) => name}
          columns={[
            { name: "Factor", cell: (factor) => <span className="typed-text">{shown(factor)}</span> },
            {
              name: "Observation",
              cell: (factor) => (
                <Text inherit c={observed[factor.name] ? undefined : "dimmed"}>
                  {observationText(factor, observed[factor.name])}
                </Text>
              ),
            },
          ]}
        />
      </Panel>
    </div>
  );
}
