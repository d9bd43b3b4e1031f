import { Button, Divider, Popover, Stack } from "@mantine/core";
import {
  type Icon,
  IconArrowDown,
  IconArrowLeft,
  IconArrowRight,
  IconArrowUp,
  IconChevronDown,
  IconEyeOff,
  IconFilterFilled,
  IconListTree,
  IconPencil,
} from "@tabler/icons-react";
import { useState } from "react";
import { ColumnFilter } from "./ColumnFilter";
import type { RiskColumn } from "./columns/column";
import { REFERENCE } from "./columns/sets";
import { type Choices, filterChoices, groupChoices, listText, sortChoices, type View } from "./view";

/** A newer sort comes first, and this many earlier ones settle its ties. */
const EARLIER_SORTS = 2;

interface Props {
  column: RiskColumn;
  /** The keys of the columns that are shown. */
  shown: readonly string[];
  view: View;
  choose: (choices: Choices) => void;
  /** Only a column of the project's own has it. */
  onEdit?: () => void;
  onClosed: () => void;
}

/** A column's heading, which opens what can be done with the column. */
export function ColumnMenu({ column, shown, view, choose, onEdit, onClosed }: Props) {
  const [opened, setOpened] = useState(false);
  const { key, title } = column;
  const [at, sorting, filter] = [shown.indexOf(key), view.sort.find((each) => each.key === key), view.filters.get(key)];
  function close() {
    setOpened(false);
    onClosed();
  }
  const item = (label: string, Mark: Icon, act: () => void) => (
    <Button
      variant="subtle"
      color="dark"
      size="compact-sm"
      fw={400}
      justify="start"
      leftSection={<Mark size={14} />}
      onClick={() => {
        close();
        act();
      }}
    >
      {label}
    </Button>
  );
  const earlier = view.sort.filter((each) => each.key !== key).slice(0, EARLIER_SORTS);
  const sort = (descending: boolean) => () => choose(sortChoices([{ key, descending }, ...earlier]));
  const others = shown.filter((each) => each !== key);
  const show = (keys: string[]) => () => choose({ columns: listText(keys) });
  const Arrow = sorting?.descending ? IconArrowDown : IconArrowUp;
  return (
    <Popover opened={opened} onDismiss={close} position="bottom-start" offset={2} width={250} shadow="md" trapFocus>
      <Popover.Target>
        <button
          type="button"
          tabIndex={-1}
          className="register-heading"
          aria-label={`${title}: sort and filter`}
          onClick={() => (opened ? close() : setOpened(true))}
        >
          <span className="grid-text">{column.heading ?? title}</span>
          {sorting && <Arrow size={12} aria-hidden />}
          {filter && <IconFilterFilled size={11} aria-hidden />}
          {!sorting && !filter && <IconChevronDown size={12} className="register-more" aria-hidden />}
        </button>
      </Popover.Target>
      <Popover.Dropdown p={6}>
        <Stack gap={0}>
          {item("Sort ascending", IconArrowUp, sort(false))}
          {item("Sort descending", IconArrowDown, sort(true))}
          {column.filter === "values" &&
            view.group !== key &&
            item("Group by it", IconListTree, () => choose(groupChoices(key)))}
          <Divider my={6} />
          <Stack px={6}>
            <ColumnFilter column={column} filter={filter ?? {}} onChange={(next) => choose(filterChoices(key, next))} />
          </Stack>
          {key !== REFERENCE && (
            <>
              <Divider my={6} />
              {at > 1 && item("Move left", IconArrowLeft, show(others.toSpliced(at - 1, 0, key)))}
              {at < others.length && item("Move right", IconArrowRight, show(others.toSpliced(at + 1, 0, key)))}
              {item("Hide", IconEyeOff, show(others))}
              {onEdit && item("Rename, retype or delete", IconPencil, onEdit)}
            </>
          )}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
