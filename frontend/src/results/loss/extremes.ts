import type { Schemas } from "../../api/client";
import { figure, money, sampled, sampledError } from "../../look/numbers";

type Pml = Schemas["ProbableMaximumLoss"];

export function pmlText({ value, percentile }: Pml): string {
  return percentile === null ? money(value) : sampled(value);
}

/** The term has no one meaning, so the figure never stands without its own. */
export function pmlMeaning({ meaning, percentile, sampling_error: error }: Pml): string {
  if (percentile === null) return "The worst scenario's mean loss";
  const what = `P${figure(percentile, 4)} of the ${meaning === "insured" ? "insured " : ""}loss`;
  return error ? `${what}, ${sampledError(error)}` : what;
}

export function insuredText({ expected_insured_loss: value, insured_sampling_error }: Schemas["Digest"]): string {
  if (value === null) return "No terms";
  return insured_sampling_error === null ? money(value) : sampled(value);
}
