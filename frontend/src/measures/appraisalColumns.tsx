import { Badge } from "@mantine/core";
import type { Schemas } from "../api/client";
import { Below, type Column } from "../look/DataTable";
import { figure, money, signed } from "../look/numbers";
import { Term } from "../look/Page";
import { objectiveFigure } from "./objective";

type Appraisal = Schemas["Appraisal"];

const NET = "The expected loss that it saves, less its cost. It is efficient if that is above 0.";
const WITHOUT =
  "A measure that does nothing alone may be needed by the rest. This is what the best set gives without it.";
const PER_LIFE = "Its whole cost over the expected deaths that it prevents. Its other savings are not taken off.";

/** What each measure is worth alone. */
export function appraisalColumns<Row extends { name: string }>(
  found: Schemas["MeasuresResult"] | null | undefined,
): (Column<Row> | false)[] {
  if (!found) return [];
  const byName = new Map(found.appraisals.map((each) => [each.measure, each]));
  const column = (
    name: string,
    cell: (appraisal: Appraisal) => ReturnType<Column<Row>["cell"]>,
    means?: string,
  ): Column<Row> => ({
    name,
    heading: means && <Term means={means}>{name}</Term>,
    numeric: true,
    cell: (row) => {
      const appraisal = byName.get(row.name);
      return appraisal && <div className="live">{cell(appraisal)}</div>;
    },
  });
  const some = (field: keyof Appraisal) => found.appraisals.some((each) => each[field] !== null);
  return [
    column("Before", ({ before, refused }) =>
      before ? objectiveFigure(found.objective, before.value) : <Term means={refused ?? ""}>Not appraised</Term>,
    ),
    column("After", ({ after }) => after && objectiveFigure(found.objective, after.value)),
    !some("net_benefit") &&
      some("best_without") &&
      column(
        "The best set without it",
        ({ best_without: rest }) => rest && objectiveFigure(found.objective, rest.value),
        WITHOUT,
      ),
    some("net_benefit") && column("Net benefit", ({ net_benefit: net }) => net !== null && signed(net), NET),
    some("cost_per_life") &&
      column(
        "Cost for a life saved",
        ({ cost_per_life: cost, lives_saved: lives }) =>
          cost !== null && (
            <>
              {money(cost)}
              <Below>saves {figure(lives ?? 0)}</Below>
            </>
          ),
        PER_LIFE,
      ),
    some("efficient") &&
      column(
        "Verdict",
        ({ efficient }) =>
          efficient !== null && (
            <Badge color={efficient ? "green" : "gray"} miw="max-content">
              {efficient ? "Efficient" : "Not efficient"}
            </Badge>
          ),
      ),
  ];
}
