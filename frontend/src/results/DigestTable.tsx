import type { ReactNode } from "react";
import type { Schemas } from "../api/client";
import { Below, DataTable } from "../look/DataTable";
import { figure, money, percent, sampled, signed } from "../look/numbers";
import { INK } from "../look/theme";
import { Bounded } from "./Bounded";
import { insuredText, pmlMeaning, pmlText } from "./loss/extremes";
import { FnChart } from "./people/FnChart";
import { ZoneBadge } from "./people/Verdict";
import type { Point } from "./risk/steps";
import { basisOf, lossUnit, ROUNDING } from "./units";

type Digest = Schemas["Digest"];

export interface Side {
  name: string;
  heading?: ReactNode;
  digest: Digest | null;
}

interface Line {
  title: string;
  value?: (digest: Digest) => number | null | undefined;
  cell?: (digest: Digest) => ReactNode;
  /** Only figures with the same meaning are subtracted. */
  meaning?: (digest: Digest) => string;
}

const insuredOf = (of: Digest) => of.expected_insured_loss;

const LINES: Line[] = [
  { title: "Expected loss", value: (of) => of.expected_loss },
  {
    title: "Cost of the measures taken",
    value: (of) => of.cost_of_measures || null,
    cell: (of) => money(of.cost_of_measures),
  },
  {
    title: "Probable maximum loss",
    value: (of) => of.pml?.value,
    cell: ({ pml }) => (pml ? <span title={pmlMeaning(pml)}>{pmlText(pml)}</span> : "Not simulated"),
    meaning: ({ pml }) => (pml ? pmlMeaning({ ...pml, sampling_error: null }) : ""),
  },
  {
    title: "Tail mean",
    value: (of) => of.tail_mean,
    cell: (of) => (of.tail_mean === null ? "Not simulated" : sampled(of.tail_mean)),
    meaning: (of) => (of.tail_mean === null ? "" : `Beyond P${figure(of.tail_percentile, 4)}`),
  },
  { title: "Expected insured loss", value: insuredOf, cell: insuredText },
  { title: "Expected fatalities", value: (of) => of.expected_fatalities },
  { title: "Expected delay, days", value: (of) => of.expected_delay_days || null },
  { title: "FN verdict", cell: (of) => <ZoneBadge digest={of} /> },
  {
    title: "Risks in the figures",
    cell: (of) => figure(of.risks) + (of.not_quantified ? `, and ${figure(of.not_quantified)} without numbers` : ""),
  },
];

function changeText({ value, meaning }: Line, first: Digest | null | undefined, digest: Digest): string {
  const [then, now] = [first && value?.(first), value?.(digest)];
  if (!first || typeof then !== "number" || typeof now !== "number" || !(first.exact && digest.exact)) return "";
  if (lossUnit(first) !== lossUnit(digest) || meaning?.(first) !== meaning?.(digest)) return "";
  if (Math.abs(now - then) <= ROUNDING * Math.abs(then)) return "";
  const change =
    meaning || (value === insuredOf && digest.insured_sampling_error !== null)
      ? Number((now - then).toPrecision(3))
      : now - then;
  return signed(change) + (then > 0 ? ` (${percent(Math.abs(now - then) / then)})` : "");
}

/** Results side by side. Under a figure is how it differs from the first. */
export function DigestTable({ sides }: { sides: Side[] }) {
  const digests = sides.flatMap(({ digest }) => digest ?? []);
  const lines = LINES.filter(({ value }) => !value || digests.some((digest) => typeof value(digest) === "number"));
  const shared = ({ meaning }: Line) => {
    const all = new Set(digests.map((digest) => meaning?.(digest)).filter(Boolean));
    return all.size === 1 ? [...all][0] : undefined;
  };
  return (
    <DataTable
      rows={lines}
      rowKey={({ title }) => title}
      columns={[
        {
          name: "Figure",
          cell: (line) => (
            <>
              {line.title}
              <Below>{shared(line)}</Below>
            </>
          ),
        },
        ...sides.map(({ name, heading, digest }, place) => ({
          name: `${place} ${name}`,
          heading: (
            <>
              <b className="typed-text">{heading ?? name}</b>
              <div>{digest ? lossUnit(digest) : "No figures"}</div>
            </>
          ),
          numeric: true,
          cell: (line: Line) =>
            digest && (
              <>
                {line.cell?.(digest) ?? <Bounded value={line.value?.(digest) ?? 0} exact={digest.exact} />}
                <Below>{!shared(line) && line.meaning?.(digest)}</Below>
                <Below>{changeText(line, sides[0]?.digest, digest)}</Below>
              </>
            ),
        })),
      ]}
    />
  );
}

/** Their FN curves on one chart. One that is on another basis than the first is named, and not drawn. */
export function DigestCurves({ sides, lines }: { sides: Side[]; lines?: Schemas["LineVerdict"][] }) {
  const all = sides.flatMap(({ name, digest }, place) => (digest?.fn_curve.length ? [{ name, digest, place }] : []));
  if (!all[0]) return <Below>No outcome has deaths, so there is no FN curve.</Below>;
  const { basis } = all[0].digest;
  const curves = all
    .filter(({ digest }) => digest.basis === basis)
    .map(({ name, digest, place }) => ({
      name,
      corners: digest.fn_curve as Point[],
      exact: digest.exact,
      colour: INK.series[place] as string,
    }));
  const missing = sides.filter(({ name }) => !curves.some((curve) => curve.name === name)).map(({ name }) => name);
  return (
    <div>
      <FnChart curves={curves} lines={all[0].place === 0 ? lines : []} basis={basisOf({ basis })} height={360} />
      <Below>
        {missing.length > 0 && `Not drawn, having no curve or one on another basis: ${missing.join(", ")}.`}
      </Below>
    </div>
  );
}
