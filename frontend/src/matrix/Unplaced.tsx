import { Anchor, Text } from "@mantine/core";
import { Fragment } from "react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { counted } from "../look/numbers";
import type { Arrangement, Lack, MatrixView } from "./arrangement";
import type { Naming } from "./Square";

const NAMED = 3;

interface Props extends Pick<Arrangement, "unplaced">, Pick<Naming, "addressOf"> {
  view: MatrixView;
  basis: Schemas["Matrix"]["basis"];
}

/** How many risks have no cell, and why. */
export function Unplaced({ unplaced, view, basis, addressOf }: Props) {
  const count = [...unplaced.values()].reduce((sum, risks) => sum + risks.length, 0);
  if (count === 0) return null;
  const causes: Record<Lack, string> = {
    assessment: "not assessed",
    likelihood: "with no likelihood",
    consequence: "with no consequence",
    scale: `not assessed for ${view.scale}`,
    basis: basis === "project" ? "counted per year, not over the works" : "counted over the works, not per year",
    run: "waiting for a run",
  };
  const name = (risk: string) =>
    addressOf ? (
      <Anchor component={Link} to={addressOf(risk)} underline="always">
        {risk}
      </Anchor>
    ) : (
      risk
    );
  return (
    <Text size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
      {view.opportunities
        ? counted(count, "opportunity is", "opportunities are")
        : counted(count, "risk is", "risks are")}{" "}
      not in the matrix:{" "}
      {[...unplaced].map(([lack, risks], index) => (
        <Fragment key={lack}>
          {index > 0 && "; "}
          {counted(risks.length, causes[lack], causes[lack])} (
          {risks.slice(0, NAMED).map((risk, place) => (
            <Fragment key={risk}>
              {place > 0 && ", "}
              {name(risk)}
            </Fragment>
          ))}
          {risks.length > NAMED && ", …"})
        </Fragment>
      ))}
      .
    </Text>
  );
}
