import { useMemo } from "react";
import { useRatings } from "../register/ratings";
import { isLive, type Risk } from "../register/risks";
import { eventTreesOf, holding, type Stage, topsOf } from "../risk/sides";
import { placementAt } from "../risk/standing";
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
      usesTrees: [...live.values()].some((risk) => topsOf(risk).length + eventTreesOf(risk).length > 0),
      hasOpportunities: ratings.some((rating) => rating.opportunity),
      titleOf: (name: string) => live.get(name)?.label || name,
      waitsForRun(name: string, stage: Stage): boolean {
        const [risk, placement] = [live.get(name), placementAt(byRisk.get(name), stage)];
        const likelihood = risk && holding(risk, "likelihood", stage);
        const consequence = risk && holding(risk, "consequence", stage);
        if (!likelihood || !consequence) return false;
        const isUnsolved = likelihood.kind === "fault_tree" && !placement?.likelihood;
        return isUnsolved || (consequence.kind === "event_tree" && !placement?.consequence);
      },
    };
  }, [risks, byRisk]);
}
