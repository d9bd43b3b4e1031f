import { useMemo } from "react";
import { useRatings } from "../register/ratings";
import { isLive, type Risk } from "../register/risks";
import { useSnapshot } from "../sync/context";

/** The ratings of the risks that can still happen, and what the matrix needs to know of their rows. */
export function useLiveRatings() {
  const [risks, { byRisk }] = [useSnapshot(({ copy }) => copy.risks), useRatings()];
  return useMemo(() => {
    const live = new Map<string, Risk>();
    for (const risk of risks) if (isLive(risk)) live.set(risk.name, risk);
    const ratings = [...live.keys()].flatMap((name) => byRisk.get(name) ?? []);
    return {
      ratings,
      ended: risks.length - live.size,
      usesTrees: [...live.values()].some(
        ({ likelihood, consequence }) => likelihood?.kind === "fault_tree" || consequence?.kind === "event_tree",
      ),
      hasOpportunities: ratings.some((rating) => rating.opportunity),
      titleOf: (name: string) => live.get(name)?.label || name,
      waitsForRun(name: string): boolean {
        const [risk, placement] = [live.get(name), byRisk.get(name)?.before];
        if (!risk?.likelihood || !risk.consequence) return false;
        const isUnsolved = risk.likelihood.kind === "fault_tree" && !placement?.likelihood;
        return isUnsolved || (risk.consequence.kind === "event_tree" && !placement?.consequence);
      },
    };
  }, [risks, byRisk]);
}
