import { Checkbox, Stack, Text } from "@mantine/core";
import { Fragment, useState } from "react";
import { type Damage, damageLabel, NO_DAMAGE } from "../editing/DamageFields";
import { isLaw } from "../editing/laws";
import { QuantityField } from "../editing/QuantityField";
import { words } from "../look/numbers";
import { useProject } from "../projects/project";
import { NO_CLASSES } from "../register/risks";
import { ClassLine } from "./ClassLine";
import { atStage, SideFrame, type SideProps } from "./SideFrame";
import {
  asClasses,
  type Consequence,
  classesOf,
  DAMAGE_KINDS,
  fieldOf,
  hasAmount,
  SCALES,
  type ScaleName,
} from "./sides";
import { placementAt, scaleStanding } from "./standing";
import { TreeChoice } from "./TreeChoice";

function kindsOf(scale: ScaleName, all: boolean): (keyof Damage)[] {
  if (!all) return DAMAGE_KINDS[scale].slice(0, 1);
  return scale === "delay" ? [...DAMAGE_KINDS.delay, "delay_cost_per_day"] : DAMAGE_KINDS[scale];
}

function needsAllKinds(given: Consequence | null): boolean {
  const further = SCALES.flatMap((scale) => kindsOf(scale, true).slice(1));
  return given?.kind === "amount" && further.some((kind) => given.damage[kind] !== null);
}

export function ConsequenceFields({ draft: { values, set, refused, changed }, stage, rating, onDeepen }: SideProps) {
  const [{ matrix, currency }, field] = [useProject(), fieldOf("consequence", stage)];
  const given = values[field];
  const [wantsAll, setWantsAll] = useState(needsAllKinds(given));
  const all = wantsAll || needsAllKinds(given);
  const change = (consequence: Consequence | null) => set({ [field]: consequence });
  const units = { cost: currency, delay: "days", people: "deaths", environment: currency };

  function classLine(scale: ScaleName) {
    const standing = scaleStanding(values, stage, scale, placementAt(rating, stage), rating?.before);
    const isMeasured = hasAmount(given, scale) || (given?.kind === "event_tree" && standing.origin === "computed");
    function onChange(rank: number | null) {
      const judged: Consequence = { kind: "class", ...NO_CLASSES, ...given, [scale]: rank };
      change(judged.kind === "class" ? asClasses(judged) : judged);
    }
    return (
      <ClassLine
        label={`${atStage(scale, stage)} class`}
        scale={matrix[scale]}
        unit={units[scale]}
        // An amount that is not rated yet is about to overrule the class.
        standing={isMeasured && standing.origin === "judged" ? { ...standing, rank: null, origin: null } : standing}
        choice={isMeasured ? undefined : { rank: given?.[scale] ?? null, onChange }}
      />
    );
  }

  return (
    <SideFrame<Consequence>
      side="consequence"
      stage={stage}
      blanks={{
        class: asClasses(given),
        amount: { kind: "amount", damage: NO_DAMAGE, ...classesOf(given) },
        event_tree: { kind: "event_tree", event_tree: "", ...classesOf(given) },
      }}
      given={given}
      onChange={change}
      onDeepen={onDeepen}
    >
      {given?.kind === "event_tree" && (
        <TreeChoice
          kind="event_tree"
          link={changed ? "apart" : "here"}
          value={given.event_tree}
          onChange={(event_tree) => change({ ...given, event_tree })}
        />
      )}
      {given?.kind === "amount" ? (
        <>
          {SCALES.map((scale) => (
            <div
              key={scale}
              className="scale-amounts"
              data-wide={kindsOf(scale, all).some((kind) => isLaw(given.damage[kind]))}
            >
              <Stack gap={4}>
                {kindsOf(scale, all).map((kind) => (
                  <QuantityField
                    key={kind}
                    label={kind === "repair" && !all ? `Cost, ${currency}` : damageLabel(kind, currency)}
                    value={given.damage[kind]}
                    error={refused(`${field}.damage.${kind}`)}
                    onChange={(amount) => change({ ...given, damage: { ...given.damage, [kind]: amount } })}
                  />
                ))}
              </Stack>
              {classLine(scale)}
            </div>
          ))}
          <Checkbox
            size="xs"
            label="All kinds of damage"
            description="Each is for one event. The button in a field gives it three points or a distribution."
            checked={all}
            disabled={needsAllKinds(given)}
            onChange={(event) => setWantsAll(event.target.checked)}
          />
        </>
      ) : (
        <div className="scale-classes">
          {SCALES.map((scale) => (
            <Fragment key={scale}>
              <Text size="sm">{words(scale)}</Text>
              {classLine(scale)}
            </Fragment>
          ))}
        </div>
      )}
    </SideFrame>
  );
}
