import { LayoutChoices } from "../pasting/LayoutChoices";
import { Choice } from "./Choice";
import { CommittedField } from "./CommittedField";
import type { Correcting } from "./registers";
import { ANSWERS } from "./wording";

const ENCODINGS = {
  "utf-8": "Unicode",
  cp1252: "Western European",
  cp1250: "Central European",
  cp1251: "Cyrillic",
  cp1254: "Turkish",
  gb18030: "Chinese",
  cp932: "Japanese",
};

/** What holds for the whole file. A question that has been answered stays here, so that the answer can be changed. */
export function FileChoices({ preview, corrections, onChange }: Correcting) {
  const { plan, currency, currencies, corrections: settled } = preview;
  const choice = (setting: "scale" | "three_points" | "existing" | "prefer", label: string) => (
    <Choice
      label={label}
      labels={ANSWERS[setting]}
      value={corrections[setting] ?? settled[setting]}
      onChange={(value) => onChange({ ...corrections, [setting]: value })}
    />
  );
  const hasThreePoints =
    !preview.is_export && preview.rows.some(({ cells }) => Object.values(cells).some(isThreePoints));
  return (
    <>
      <LayoutChoices
        preview={preview}
        onChange={(layout) => onChange({ ...corrections, plan: { encoding: corrections.plan.encoding, ...layout } })}
      />
      {plan.encoding && !plan.encoding.startsWith("utf") && (
        <Choice
          label="Alphabet"
          labels={ENCODINGS}
          value={plan.encoding}
          onChange={(encoding) => onChange({ ...corrections, plan: { ...corrections.plan, encoding } })}
        />
      )}
      {plan.columns.some(({ field }) => field === "consequence") && choice("scale", "Consequence means")}
      {hasThreePoints && choice("three_points", "Three points are")}
      {corrections.existing && choice("existing", "Rows that the project has")}
      {corrections.prefer && choice("prefer", "Where both changed, keep")}
      {currencies.map(
        (other) =>
          corrections.rates?.[other] !== undefined && (
            <RateField key={other} label={`1 ${other} in ${currency}`} {...{ other, corrections, onChange }} />
          ),
      )}
    </>
  );
}

function isThreePoints(text: string): boolean {
  return /^(triangular|pert): /.test(text);
}

interface RateProps extends Omit<Correcting, "preview"> {
  other: string;
  label?: string;
}

/** The text is sent as it is typed. The server reads numbers, and says what is wrong with one. */
export function RateField({ other, label, corrections, onChange }: RateProps) {
  const commit = (rate: string) => rate && onChange({ ...corrections, rates: { ...corrections.rates, [other]: rate } });
  return (
    <CommittedField
      label={label}
      aria-label={label ?? `Rate of ${other}`}
      placeholder="Rate"
      inputMode="decimal"
      w={100}
      value={String(corrections.rates?.[other] ?? "")}
      onCommit={commit}
    />
  );
}
