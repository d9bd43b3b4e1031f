import { Anchor, Text } from "@mantine/core";
import { Link } from "react-router";
import { pageOf } from "../look/address";
import { placeOf } from "../problems/places";
import { useProjectId } from "../projects/project";
import { type Derived, quantityText } from "./laws";

/** A value that is made on another page, with the way there. */
export function DerivedValue({ value }: { value: Derived }) {
  const project = useProjectId();
  const isGround = value.kind === "ground";
  return (
    <Text size="sm" pr="xl">
      {quantityText(value)}.{" "}
      <Anchor
        component={Link}
        to={isGround ? placeOf(project, "ground_models", value.model) : pageOf(project, "estimates")}
      >
        {isGround ? "Open the ground model" : "Open the estimates"}
      </Anchor>
    </Text>
  );
}
