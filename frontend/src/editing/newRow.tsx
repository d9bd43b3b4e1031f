import { ActionIcon } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ComponentProps, type FormEvent, useId, useLayoutEffect, useRef, useState } from "react";
import { Refusal } from "../look/states";
import { useProject } from "../projects/project";

/**
 * The last row of a sheet, in which a new one is typed. Enter empties it at once, so that the next can be typed while
 * the server answers. Rows are added in turn, each with the `blank` and the `add` that follow from the one before.
 */
export function useNewRow<Field extends string>(
  noun: string,
  blank: Record<Field, string>,
  add: (values: Record<Field, string>) => Promise<unknown>,
) {
  type Typed = Partial<Record<Field, string>>;
  const [{ canEdit }, id] = [useProject(), useId()];
  const [typed, setTyped] = useState<Typed | null>(null);
  const [refusals, setRefusals] = useState<{ row: Typed; message: string }[]>([]);
  const [queue, latest] = [useRef(Promise.resolve()), useRef({ blank, add })];
  useLayoutEffect(() => {
    latest.current = { blank, add };
  });

  async function land(row: Typed) {
    const values = { ...latest.current.blank, ...row };
    try {
      await latest.current.add(values);
    } catch (error) {
      // The refusal quotes the row, as it can only go back into fields that are still empty.
      const quote = Object.values(values).filter(Boolean).join(" | ");
      setRefusals((earlier) => [...earlier, { row, message: `“${quote}” was not added. ${(error as Error).message}` }]);
      setTyped((next) => next ?? row);
    }
  }

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    (event.currentTarget.elements[0] as HTMLElement).focus();
    if (!typed) return;
    setTyped(null);
    setRefusals((all) => all.filter(({ row }) => !isSameRow(row, typed)));
    queue.current = queue.current.then(() => land(typed));
  }

  /** A refusal stays until its row is sent again, so that it is not missed among the rows typed after it. */
  function isSameRow(one: Typed, other: Typed): boolean {
    return Object.entries(one).some(([name, text]) => other[name as Field] === text);
  }

  function discard() {
    setTyped(null);
    setRefusals([]);
  }

  const field = (name: Field, title: string, more: ComponentProps<"input"> = {}) =>
    canEdit && (
      <input
        className="cell"
        form={id}
        size={1}
        autoComplete="off"
        aria-label={`${title} of the new ${noun}`}
        placeholder={title}
        value={typed?.[name] ?? blank[name]}
        onFocus={(event) => event.target.select()}
        onChange={({ target: { value } }) => setTyped((before) => ({ ...before, [name]: value }) as Typed)}
        onKeyDown={(event) => event.key === "Escape" && discard()}
        {...more}
      />
    );
  const button = canEdit && (
    <ActionIcon type="submit" form={id} variant={typed ? "filled" : "light"} aria-label={`Add the ${noun}`}>
      <IconPlus size={16} />
    </ActionIcon>
  );
  /** Stands under the sheet. */
  const form = (
    <form id={id} onSubmit={submit} hidden={refusals.length === 0}>
      <Refusal error={refusals.length > 0 ? new Error(refusals.map(({ message }) => message).join(" ")) : null} />
    </form>
  );
  return { field, button, form };
}
