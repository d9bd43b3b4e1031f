import { type ComponentType, lazy, Suspense } from "react";
import { isComposed } from "../../editing/laws";
import { useWorkingCopy } from "../../sync/context";
import type { CurveProps } from "./Curve";

// The chart library is large, and editing must go on if the connection drops before it has come.
const Curve = lazy<ComponentType<CurveProps>>(async () => ({
  default: (await import("./Curve").catch(() => null))?.Curve ?? (() => null),
}));

/** The small plot of a value that is, or may rest on, a distribution or a component model. */
export function QuantityPlot({ value, ...rest }: Omit<CurveProps, "value"> & { value: CurveProps["value"] | null }) {
  const { parameters, overrides } = useWorkingCopy();
  const mayVary = typeof value === "string" && [...parameters, ...overrides].some((row) => isComposed(row.value));
  return <Suspense>{(isComposed(value) || mayVary) && <Curve value={value} {...rest} />}</Suspense>;
}
