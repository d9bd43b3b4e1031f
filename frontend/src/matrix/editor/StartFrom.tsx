import { Button, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import type { Schemas } from "../../api/client";
import { moment } from "../../look/numbers";
import { useProject } from "../../projects/project";
import { useEarlierMatrices, usePresets } from "./requests";

type Choose = (matrix: Schemas["Matrix"], about: string | null) => void;

const GOING_BACK = "Classes that nobody has judged anew since go back to what they were.";

/** Fills the editor from a preset, or from a matrix that the project has or had. */
export function StartFrom({ onChoose }: { onChoose: Choose }) {
  const { id, matrix, currency } = useProject();
  const [presets, earlier] = [usePresets(), useEarlierMatrices(id)];
  const money = `Its bounds of money are taken as ${currency} and not converted: check that they fit this project.`;
  const goBack = (to: Schemas["EarlierMatrix"]) =>
    onChoose(to.matrix, `The matrix that ${to.replaced_by} replaced on ${moment(to.replaced_at)}. ${GOING_BACK}`);
  const [previous] = earlier;
  return (
    <>
      {previous && (
        <Button variant="default" onClick={() => goBack(previous)}>
          Restore the previous matrix
        </Button>
      )}
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Button variant="default" rightSection={<IconChevronDown size={14} />}>
            Start from
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="70vh" style={{ overflowY: "auto" }}>
          <Menu.Item onClick={() => onChoose(matrix, null)}>The present matrix</Menu.Item>
          <Menu.Label>{presets.error?.message ?? "Presets"}</Menu.Label>
          {presets.data?.map((preset) => (
            <Menu.Item key={preset.name} onClick={() => onChoose(preset.matrix, `${preset.description} ${money}`)}>
              {preset.title}
            </Menu.Item>
          ))}
          {previous && <Menu.Label>Earlier in this project</Menu.Label>}
          {earlier.map((each) => (
            <Menu.Item key={each.replaced_at} onClick={() => goBack(each)}>
              {each.matrix.likelihood.classes.length} × {each.matrix.cost.classes.length}, until{" "}
              {moment(each.replaced_at)}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    </>
  );
}
