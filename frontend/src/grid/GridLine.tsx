import { IconChevronDown, IconChevronRight, IconPlus } from "@tabler/icons-react";
import { memo } from "react";
import { type Column, GroupLine, type Line } from "./columns";
import { type Layout, LINE_HEIGHT, styleOf } from "./layout";

interface Props<Row> {
  /** Nothing stands for the line in which a new row is typed. */
  line: Line<Row> | undefined;
  index: number;
  columns: readonly Column<Row>[];
  layout: Layout;
  /** The selected columns. Both are -1 on a line that is outside the selection. */
  left: number;
  right: number;
  /** The active column, or -1. */
  active: number;
  activeId: string;
  invitation?: string;
}

function Drawn<Row>({ line, index, columns, layout, left, right, active, activeId, invitation }: Props<Row>) {
  const place = {
    role: "row",
    className: "grid-line",
    "aria-rowindex": index + layout.headerLines + 1,
    "data-line": index,
    "data-current": active >= 0 || undefined,
    style: { top: index * LINE_HEIGHT },
  };
  if (line instanceof GroupLine) {
    const Chevron = line.collapsed ? IconChevronRight : IconChevronDown;
    return (
      <div {...place} data-group>
        <div
          role="gridcell"
          aria-colspan={columns.length}
          aria-expanded={!line.collapsed}
          id={active >= 0 ? activeId : undefined}
          className="grid-group"
          data-column={0}
        >
          <Chevron size={14} aria-hidden />
          <b>{line.title}</b> <span>{line.count.toLocaleString("en-GB")}</span>
        </div>
      </div>
    );
  }
  const inviting = columns.findIndex(({ editor }) => editor && !editor.unique);
  return (
    <div {...place}>
      {columns.map((column, at) => {
        const text = line === undefined ? "" : column.text(line);
        return (
          <div
            key={column.key}
            role="gridcell"
            aria-selected={at >= left && at <= right}
            aria-readonly={!column.editor || undefined}
            data-active={at === active || undefined}
            data-numeric={column.numeric || undefined}
            data-last-frozen={at === layout.frozen - 1 || undefined}
            id={at === active ? activeId : undefined}
            className="grid-cell"
            data-column={at}
            title={text.length > 12 ? text : undefined}
            style={styleOf(layout, at)}
          >
            {line !== undefined && (column.cell ? column.cell(line) : <span className="grid-text">{text}</span>)}
            {line === undefined && at === inviting && (
              <span className="grid-invitation">
                <IconPlus size={13} aria-hidden /> {invitation}
              </span>
            )}
          </div>
        );
      })}
    </div>
  );
}

export const GridLine = memo(Drawn) as typeof Drawn;
