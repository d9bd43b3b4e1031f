import { Checkbox, SimpleGrid, Stack, Text, Textarea } from "@mantine/core";
import { SourceFields } from "../editing/Form";
import { useProject } from "../projects/project";
import { useRatings } from "../register/ratings";
import { isLive, type Risk } from "../register/risks";
import { useRuns } from "../runs/runs";
import { ConsequenceFields } from "./ConsequenceFields";
import type { Deepened } from "./DeepenDialog";
import { LikelihoodFields } from "./LikelihoodFields";
import type { RiskDraft } from "./SideFrame";
import { eventTreesOf, fieldOf, STAGES, type Stage, topsOf } from "./sides";
import { Verdict } from "./Verdict";

interface Props {
  /** As it is stored. A new one has none. */
  risk: Risk | undefined;
  draft: RiskDraft;
  onDeepen?: (what: Deepened) => void;
}

const SIDES = { likelihood: LikelihoodFields, consequence: ConsequenceFields };

/** Before and after measures, side by side. */
export function Assessment({ risk, draft, onDeepen }: Props) {
  const [{ byRisk, run }, { values, set }] = [useRatings(), draft];
  function ratingAt(stage: Stage) {
    const fields = ["likelihood", "consequence", fieldOf("likelihood", stage), fieldOf("consequence", stage)] as const;
    const isAsStored = [...fields, "opportunity" as const].every((field) => values[field] === risk?.[field]);
    return risk && isAsStored ? byRisk.get(risk.name) : undefined;
  }
  return (
    <>
      {risk && !isLive(risk) && (
        <Text size="sm" c="dimmed">
          It {risk.status === "closed" ? "is closed" : "has occurred"}, and so is not in the totals or the matrix.
        </Text>
      )}
      <div className="stages">
        {(Object.keys(STAGES) as Stage[]).map((stage) => (
          <div key={stage}>
            <Verdict risk={values} stage={stage} rating={ratingAt(stage)} />
            {(["likelihood", "consequence"] as const).map((side) => {
              const Fields = SIDES[side];
              return (
                <Fields
                  key={side}
                  draft={draft}
                  stage={stage}
                  rating={ratingAt(stage)}
                  onDeepen={onDeepen && (() => onDeepen({ side, stage }))}
                />
              );
            })}
          </div>
        ))}
      </div>
      {risk && topsOf(risk).length + eventTreesOf(risk).length > 0 && <RunNote id={run} />}
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="md">
        <Stack gap={8}>
          <SourceFields values={values} set={set} />
          <Checkbox
            size="xs"
            label="Opportunity: its classes measure a gain"
            description={values.opportunity && "An amount is a gain only if it is negative."}
            checked={values.opportunity}
            onChange={(event) => set({ opportunity: event.target.checked })}
          />
        </Stack>
        <Textarea
          label="Measures"
          placeholder="What is done about it"
          autosize
          minRows={3}
          {...draft.text("measures")}
        />
      </SimpleGrid>
    </>
  );
}

function RunNote({ id }: { id: number | null }) {
  const [project, run] = [useProject(), useRuns({ follow_up: false }).find((each) => each.id === id)];
  const isOld = run && run.study_revision < project.study_revision;
  return (
    <Text size="xs" role="note" c={isOld ? "orange.9" : "dimmed"}>
      {run
        ? `A risk with a tree has the figures of run ${run.number}${isOld ? ", which is older than the last edit" : ""}.`
        : "A tree gives its figures in a run, and there has been none yet."}
    </Text>
  );
}
