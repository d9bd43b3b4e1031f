import { Anchor, Badge, Button, Group, NativeSelect, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Fragment } from "react";
import { Link } from "react-router";
import { along, type Tube } from "../alignment/stretches";
import { shown } from "../api/rows";
import { DeleteButton } from "../editing/DeleteButton";
import { outputText } from "../editing/laws";
import { useChoice } from "../look/address";
import { metres } from "../look/numbers";
import { Panel } from "../look/Page";
import { Loading, Refusal } from "../look/states";
import { ProblemList } from "../problems/ProblemList";
import { placeOf } from "../problems/places";
import { useCanEdit, useProjectId } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { deletion } from "../sync/edits";
import { useLive } from "../trees/editor/live";
import { ClassChart } from "./ClassChart";
import { DepthChart } from "./DepthChart";
import { ModelDrawer } from "./ModelDrawer";
import { type GroundModel, KINDS, readFigures } from "./models";
import { SectionValues } from "./SectionValues";
import { UseDialog } from "./UseDialog";

/** Metres on either side of the last face that was logged. */
const NEAR_THE_FACE = 150;

interface Props {
  row: GroundModel;
  tube: Tube | undefined;
  onRenamed: (name: string) => void;
}

export function ModelView({ row, tube, onRenamed }: Props) {
  const [project, canEdit, copy, { save }] = [useProjectId(), useCanEdit(), useWorkingCopy(), useWrites()];
  const [[editing, editor], [using, user]] = [useDisclosure(), useDisclosure()];
  const [stretch, chooseStretch] = useChoice("stretch");
  const face = copy.faces.findLast((each) => each.tube === tube?.name)?.chainage;
  const stretches = [
    { value: "", label: "The whole tube", ends: {} },
    ...(face === undefined
      ? []
      : [
          {
            value: "face",
            label: `Near the face, at ${metres(face)} m`,
            ends: { start: face - NEAR_THE_FACE, end: face + NEAR_THE_FACE },
          },
        ]),
    ...along(copy.sections, tube).map(({ start, end, ...each }) => ({
      value: `section:${each.name}`,
      label: shown(each),
      ends: { start, end },
    })),
  ];
  const inView = stretches.find(({ value }) => value === stretch);
  const body = { ground_model: row.name, tube: tube?.name, ...inView?.ends };
  const { figures, overtaken, failure } = useLive(["ground", body], () => readFigures(project, body));
  const fading = overtaken ? "overtaken live" : undefined;

  const actions = (
    <>
      {row.illustrative && <Badge color="orange">Illustrative values</Badge>}
      <NativeSelect
        aria-label="Stretch that is drawn"
        size="xs"
        maw={220}
        data={stretches.map(({ value, label }) => ({ value, label }))}
        value={inView?.value ?? ""}
        onChange={({ target }) => chooseStretch(target.value || null)}
      />
      <Button variant="default" onClick={editor.open}>
        {canEdit ? "Edit the model" : "See its inputs"}
      </Button>
      {canEdit && (
        <DeleteButton
          action={`Delete ground model “${shown(row)}”`}
          consequence="Boreholes and face positions stay, without its classes. The history and earlier runs keep it."
          remove={() => save(deletion("ground_models", row))}
        />
      )}
    </>
  );
  return (
    <>
      <Panel title={shown(row)} note={KINDS[row.model.kind].about} actions={actions}>
        <Refusal error={failure} />
        {!figures && !failure && <Loading />}
        {figures && (
          <div className={fading}>
            {row.model.kind === "markov" ? (
              <ClassChart row={row} figures={figures} />
            ) : (
              <DepthChart model={row.model} figures={figures} />
            )}
          </div>
        )}
        {figures && figures.problems.length > 0 && <ProblemList problems={figures.problems} />}
      </Panel>
      <Panel
        title="Each section's value"
        note={<Uses row={row} />}
        actions={canEdit && <Button onClick={user.open}>Use as a parameter</Button>}
      >
        <div className={fading}>{figures && <SectionValues row={row} figures={figures} />}</div>
      </Panel>
      {using && <UseDialog row={row} onClose={user.close} />}
      {editing && (
        <ModelDrawer
          row={row}
          figures={overtaken ? undefined : figures}
          onClose={editor.close}
          onSaved={(name) => {
            editor.close();
            onRenamed(name);
          }}
        />
      )}
    </>
  );
}

function Uses({ row }: { row: GroundModel }) {
  const [project, { parameters, overrides }] = [useProjectId(), useWorkingCopy()];
  const uses = parameters.flatMap(({ value, ...parameter }) =>
    typeof value === "object" && value.kind === "ground" && value.model === row.name ? [{ ...parameter, value }] : [],
  );
  if (uses.length === 0) return "No parameter takes these values yet.";
  return (
    <Group component="span" gap={4}>
      Used by
      {uses.map((parameter) => (
        <Fragment key={parameter.id}>
          <Anchor component={Link} to={placeOf(project, "parameters", parameter.name)}>
            {shown(parameter)}
          </Anchor>
          <Text span inherit>
            ({outputText(parameter.value)}
            {overrides.some(({ input }) => input === parameter.name) && ", except where a section has its own value"})
          </Text>
        </Fragment>
      ))}
    </Group>
  );
}
