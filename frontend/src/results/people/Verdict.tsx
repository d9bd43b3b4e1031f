import { Alert, Badge } from "@mantine/core";
import type { Schemas } from "../../api/client";

type FnVerdict = Schemas["FnVerdict"];

const ZONES: Record<FnVerdict["zone"], { title: string; color: string }> = {
  intolerable: { title: "Intolerable", color: "red" },
  alarp: { title: "ALARP", color: "yellow" },
  not_negligible: { title: "Not negligible", color: "yellow" },
  tolerable: { title: "Tolerable", color: "green" },
  negligible: { title: "Negligible", color: "green" },
  undecided: { title: "No verdict", color: "gray" },
};

export function Verdict({ verdict: { zone, sentence } }: { verdict: FnVerdict }) {
  return (
    <Alert role="note" aria-label="FN verdict" color={ZONES[zone].color} py={8} px="sm" className="typed-text">
      {sentence}
    </Alert>
  );
}

export function ZoneBadge({ digest: { fn_zone: zone, fn_verdict } }: { digest: Schemas["Digest"] }) {
  if (!zone) return "No criterion";
  return (
    <Badge color={ZONES[zone].color} miw="max-content" title={fn_verdict ?? undefined}>
      {ZONES[zone].title}
    </Badge>
  );
}
