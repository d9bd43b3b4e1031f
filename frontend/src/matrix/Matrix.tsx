import { Box, Group, Stack, Text } from "@mantine/core";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { counted } from "../look/numbers";
import { className, rangeOf, type Scale } from "../register/classes";
import { Bars, fillOf, LevelBadge } from "./LevelBadge";

type Placement = Schemas["Placement"] & { risk: string };

export interface MatrixCell {
  likelihood: number;
  consequence: number;
}

interface Props {
  matrix: Schemas["Matrix"];
  ratings: readonly Schemas["Rating"][];
  currency: string;
  /** A risk's title, by its reference. */
  titleOf?: (risk: string) => string;
  /** Makes each risk a link. */
  addressOf?: (risk: string) => string;
  selected?: MatrixCell | null;
  /** Lets a cell with risks be chosen. Choosing it again gives null. */
  onSelect?: (cell: MatrixCell | null) => void;
}

/** A cell names this many risks, and counts the rest. */
const MOST = 4;

export function Matrix(props: Props) {
  const { matrix, currency } = props;
  const ranks = (scale: Scale) => scale.classes.map((_, index) => index + 1);
  const placements = props.ratings.flatMap(({ risk, before }) => (before.level ? [{ ...before, risk }] : []));
  const byCell = Map.groupBy(placements, ({ likelihood, consequence }) => `${likelihood} ${consequence}`);
  return (
    <Stack gap="xs">
      <Box style={{ overflowX: "auto" }}>
        <table className="matrix" aria-label="Risk matrix">
          <thead>
            <tr>
              <td colSpan={matrix.cost.classes.length + 1} className="matrix-axis">
                Likelihood, expected events during the works
              </td>
            </tr>
          </thead>
          <tbody>
            {ranks(matrix.likelihood)
              .toReversed()
              .map((likelihood) => (
                <tr key={likelihood}>
                  <ClassHeading scope="row" scale={matrix.likelihood} rank={likelihood} />
                  {ranks(matrix.cost).map((consequence) => (
                    <Square
                      key={consequence}
                      {...props}
                      cell={{ likelihood, consequence }}
                      risks={byCell.get(`${likelihood} ${consequence}`) ?? []}
                    />
                  ))}
                </tr>
              ))}
          </tbody>
          <tfoot>
            <tr>
              <td className="matrix-corner" />
              {ranks(matrix.cost).map((rank) => (
                <ClassHeading key={rank} scope="col" scale={matrix.cost} rank={rank} />
              ))}
            </tr>
            <tr>
              <td />
              <td colSpan={matrix.cost.classes.length} className="matrix-axis" align="center">
                Consequence, mean loss of one event, {currency}
              </td>
            </tr>
          </tfoot>
        </table>
      </Box>
      <Legend levels={matrix.levels} />
    </Stack>
  );
}

function ClassHeading({ scope, scale, rank }: { scope: "row" | "col"; scale: Scale; rank: number }) {
  return (
    <th scope={scope}>
      {className(scale, rank)} <small>{rangeOf(scale, rank)}</small>
    </th>
  );
}

function Square({
  matrix,
  cell,
  risks,
  selected,
  onSelect,
  ...naming
}: Props & { cell: MatrixCell; risks: Placement[] }) {
  const rating = { level: matrix.cells[cell.likelihood - 1]?.[cell.consequence - 1] ?? "", levels: matrix.levels };
  const classes = [className(matrix.likelihood, cell.likelihood), className(matrix.cost, cell.consequence)];
  const name = `${classes.join(", ")}: ${rating.level}, ${counted(risks.length, "risk")}`;
  const chosen = selected?.likelihood === cell.likelihood && selected.consequence === cell.consequence;
  const named = risks.length > MOST ? risks.slice(0, MOST - 1) : risks;
  return (
    <td className="matrix-cell" style={{ background: fillOf(rating) }} aria-label={name} title={rating.level}>
      {onSelect && (risks.length > 0 || chosen) && (
        <button type="button" aria-label={name} aria-pressed={chosen} onClick={() => onSelect(chosen ? null : cell)} />
      )}
      <Bars {...rating} />
      <div>
        {named.map((placement) => (
          <Marker key={placement.risk} placement={placement} {...naming} />
        ))}
        {risks.length > named.length && <span className="matrix-more">+{risks.length - named.length}</span>}
      </div>
    </td>
  );
}

function Marker({ placement, titleOf, addressOf }: { placement: Placement } & Pick<Props, "titleOf" | "addressOf">) {
  const { risk, computed } = placement;
  const title = `${titleOf?.(risk) ?? risk} (${computed ? "computed" : "judged"})`;
  const look = { className: "matrix-risk", "data-computed": computed, title };
  return addressOf ? (
    <Link to={addressOf(risk)} {...look}>
      {risk}
    </Link>
  ) : (
    <span {...look}>{risk}</span>
  );
}

function Legend({ levels }: { levels: readonly Schemas["Level"][] }) {
  return (
    <Group gap="xs" justify="space-between">
      <Group gap={4}>
        {levels.map((level) => (
          <LevelBadge key={level.name} level={level.name} levels={levels} />
        ))}
      </Group>
      <Text size="xs" c="dimmed">
        <span className="matrix-risk" data-computed>
          Computed
        </span>{" "}
        from numbers,{" "}
        <span className="matrix-risk" data-computed={false}>
          judged
        </span>{" "}
        by class
      </Text>
    </Group>
  );
}
