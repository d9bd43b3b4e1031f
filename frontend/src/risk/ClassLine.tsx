import { NativeSelect, Text } from "@mantine/core";
import { brief } from "../look/numbers";
import { bareName } from "../matrix/headings";
import { className, rangeOf, type Scale } from "../register/classes";
import type { Standing } from "./standing";

interface Props {
  label: string;
  scale: Scale;
  unit: string;
  standing: Standing;
  /** The class that is chosen at this stage. Where numbers decide, there is no choice. */
  choice?: { rank: number | null; onChange: (rank: number | null) => void };
}

const ORIGINS = { judged: "judged", computed: "computed", awaited: "needs a run" };

/** One class of a risk, and where it comes from. */
export function ClassLine({ label, scale, unit, standing: { rank, figure, origin, inherited }, choice }: Props) {
  const named = rank === null ? null : `${rank} ${bareName(className(scale, rank), rank)}`;
  const found = [named, figure !== null && `${brief(figure)} ${unit}`].filter(Boolean).join(" · ");
  return (
    <div className="class-line">
      {choice ? (
        <NativeSelect
          size="xs"
          aria-label={label}
          title={rank === null ? undefined : scale.descriptions[rank - 1]}
          data-inherited={!choice.rank}
          data={[
            (!choice.rank && found) || "No class",
            ...scale.classes.map(
              (name, index) => `${index + 1} ${bareName(name, index + 1)} (${rangeOf(scale, index + 1)} ${unit})`,
            ),
          ].map((text, index) => ({ value: String(index), label: text }))}
          value={choice.rank ?? 0}
          onChange={(event) => choice.onChange(Number(event.target.value) || null)}
        />
      ) : (
        <Text component="output" aria-label={label} aria-live="off" size="xs" fw={500}>
          {found || "–"}
        </Text>
      )}
      <Text size="xs" c="dimmed">
        {origin && (inherited && origin !== "awaited" ? "as before" : ORIGINS[origin])}
      </Text>
    </div>
  );
}
