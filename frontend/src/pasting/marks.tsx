/** How a preview shows what becomes of a row and of a value. */
import { Badge } from "@mantine/core";
import { words } from "../look/numbers";

const COLOURS = { new: "teal", changed: "blue", same: "gray", refused: "red", skipped: "gray" };

export function RowState({ state }: { state: keyof typeof COLOURS }) {
  return (
    <Badge color={COLOURS[state]} w={74}>
      {words(state)}
    </Badge>
  );
}

export function Change({ from, to }: { from: string; to: string }) {
  return (
    <>
      <del className="table-import-faint">{from}</del> → <ins>{to || "nothing"}</ins>
    </>
  );
}
