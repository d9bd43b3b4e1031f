import { Alert, Button, Checkbox } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { ApiError, type Schemas } from "../../api/client";
import { counted } from "../../look/numbers";
import { Page } from "../../look/Page";
import { Refusal } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { Mappings } from "./Mappings";
import { Moves } from "./Moves";
import { changeMatrix, readPreview } from "./requests";

type Preview = Schemas["MatrixPreview"];

interface Asked {
  /** The scales whose mapping the user has corrected. */
  mapping: Record<string, number[]>;
  restore: boolean;
  offset: number;
}

interface Props {
  first: Preview;
  onBack: () => void;
  onApplied: () => void;
}

const AS_PROPOSED: Asked = { mapping: {}, restore: true, offset: 0 };

/** Shows what a new matrix would do, and applies exactly what is shown. */
export function Review({ first, onBack, onApplied }: Props) {
  const [id, { send }] = [useProjectId(), useWrites()];
  const [{ preview, asked }, show] = useState({ preview: first, asked: AS_PROPOSED });
  const bodyOf = ({ mapping, restore }: Asked) => ({ matrix: first.matrix, mapping, restore });
  const again = useMutation({
    mutationFn: (wanted: Asked) => readPreview(id, bodyOf(wanted), wanted.offset),
    onSuccess: (answer, wanted) => show({ preview: answer, asked: wanted }),
    scope: { id: "matrix preview" },
  });
  const wanted = (again.isPending && again.variables) || asked;
  const ask = (changes: Partial<Asked>) => again.mutate({ ...wanted, ...changes });
  const apply = useMutation({
    mutationFn: () => send(() => changeMatrix(id, { ...bodyOf(asked), revision: preview.revision })),
    onSuccess({ risks }) {
      const message =
        risks > 0 ? `The classes of ${counted(risks, "risk")} were moved onto it.` : "No judged class had to move.";
      notifications.show({ title: "The matrix is changed", message });
      onApplied();
    },
    onError: (error) => isStale(error) && ask({ offset: 0 }),
  });
  const canRestore = first.mapping.some(({ restored }) => restored > 0);
  const unplaced = Math.max(preview.before.unplaced, preview.after.unplaced);
  const basis = preview.matrix.basis === "per_year" ? "per year" : "over the works";
  const actions = (
    <>
      <Button variant="default" disabled={apply.isPending} onClick={onBack}>
        Back to the scales
      </Button>
      <Button disabled={again.isPending} loading={apply.isPending} onClick={() => apply.mutate()}>
        Apply the matrix
      </Button>
    </>
  );
  return (
    <Page
      title="Preview of the new matrix"
      note="Judged classes follow the mapping, and numbers find their own class. The previous matrix can be restored."
      actions={actions}
    >
      <Refusal error={again.error ?? (isStale(apply.error) ? null : apply.error)} />
      {isStale(apply.error) && (
        <Alert color="yellow" p="xs">
          Nothing was applied, because someone changed the project meanwhile. Look over the new preview, and apply
          again.
        </Alert>
      )}
      {preview.matrix.basis !== preview.present.basis && (
        <Alert color="yellow" p="xs" icon={<IconAlertTriangle size={18} />} role="status">
          Likelihood would be counted {basis}, so check what each judged class becomes.
          {unplaced > 0 &&
            ` ${counted(unplaced, "risk")} would keep ${unplaced > 1 ? "their" : "its"} numbers but have no cell, until they are given ${basis}.`}
        </Alert>
      )}
      <div className="scales-review" aria-busy={again.isPending}>
        <Mappings
          preview={preview}
          corrected={wanted.mapping}
          correct={(scale, ranks) => ask({ mapping: { ...wanted.mapping, [scale]: ranks }, offset: 0 })}
        >
          {canRestore && (
            <Checkbox
              size="xs"
              label="Give back the classes that risks had on these scales before"
              description="The mapping then holds only for what was judged since."
              checked={wanted.restore}
              onChange={({ target }) => ask({ restore: target.checked, offset: 0 })}
            />
          )}
        </Mappings>
        <Moves preview={preview} offset={wanted.offset} turnTo={(offset) => ask({ offset })} />
      </div>
    </Page>
  );
}

function isStale(error: Error | null): boolean {
  return error instanceof ApiError && error.status === 409;
}
