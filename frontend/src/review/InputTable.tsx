import { Anchor } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { shown } from "../api/rows";
import { quantityText } from "../editing/laws";
import { Below, DataTable } from "../look/DataTable";
import { figure, moment } from "../look/numbers";
import { Why } from "../results/InputsView";
import type { Named } from "../results/report";
import { useIssued } from "./issued";
import { IN_BASELINE } from "./queries";
import { type Input, keyOf } from "./trying";

/** The inputs of an item, or with none of the whole risk. */
export function useTrace(body: Schemas["TraceQueryRequest"]) {
  const { project, baseline } = useIssued();
  const params = { path: { project, id: baseline.id } };
  const read = () => answer(api.POST(`${IN_BASELINE}trace/`, { params, body }));
  return useSuspenseQuery(projectQuery(project, "trace", read, [baseline.id, body])).data as Schemas["Trace"];
}

function placeOf({ name, label, section, place }: Input): string {
  return [label && name, section && `in ${section}`, place].filter(Boolean).join(" · ");
}

function TryField({ input }: { input: Input }) {
  const { values, tryValue } = useIssued().trying;
  const text = values[keyOf(input)]?.text ?? "";
  const commit = ({ value }: HTMLInputElement) => value.trim() !== text && tryValue(input, value.trim());
  return (
    <input
      ref={(field) => {
        if (field && field !== document.activeElement) field.value = text;
      }}
      className="cell"
      aria-label={`Try another value for ${shown(input)} ${placeOf(input)}`.trim()}
      placeholder="Try a value"
      onBlur={(event) => commit(event.currentTarget)}
      onKeyDown={(event) => event.key === "Enter" && commit(event.currentTarget)}
    />
  );
}

export function InputTable({ inputs, first = 50 }: { inputs: Input[]; first?: number }) {
  const { report, baseline, trying } = useIssued();
  return (
    <DataTable
      rows={inputs}
      rowKey={keyOf}
      first={first}
      selected={(input) => keyOf(input) in trying.values}
      columns={[
        {
          name: "Input",
          width: "28%",
          cell: (input) => (
            <div className="typed-text">
              {input.collection === "project" ? (
                shown(input)
              ) : (
                <Anchor component={Link} to={report.addressOf(input.collection as Named, input.name)}>
                  {shown(input)}
                </Anchor>
              )}
              <Below>{input.collection !== "project" && placeOf(input)}</Below>
            </div>
          ),
        },
        {
          name: "Value",
          width: "18%",
          cell: ({ value, mean, unit }) => (
            <div className="typed-text">
              {quantityText(value)}
              <Below>{[mean !== null && `mean ${figure(mean)}`, unit].filter(Boolean).join(" ")}</Below>
            </div>
          ),
        },
        {
          name: "Source",
          cell: (input) => (
            <div className="typed-text">
              <Why input={input} />
              {input.source}
            </div>
          ),
        },
        {
          name: "Set by",
          width: 140,
          cell: ({ set_by: act }) =>
            act && (
              <>
                {act.by}
                <Below>{moment(act.at)}</Below>
              </>
            ),
        },
        baseline.digest !== null && { name: "What if", width: 120, cell: (input) => <TryField input={input} /> },
      ]}
    />
  );
}
