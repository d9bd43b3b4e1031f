import { memo, type PointerEvent, type ReactNode } from "react";
import type { Column } from "./columns";
import { type Layout, spanOf, styleOf } from "./layout";

export interface Heading {
  content: ReactNode;
  sorted?: "ascending" | "descending";
}

interface Props<Row> {
  columns: readonly Column<Row>[];
  layout: Layout;
  headingOf?: (column: Column<Row>) => Heading;
  /** `done` is false while the edge is still being dragged. */
  resize: (key: string, width: number, done: boolean) => void;
}

function bandsOf<Row>(columns: readonly Column<Row>[], frozen: number) {
  const bands: { title?: string; start: number; count: number }[] = [];
  for (const [start, { band }] of columns.entries()) {
    const last = bands.at(-1);
    if (last && last.title === band && start !== frozen) last.count += 1;
    else bands.push({ title: band, start, count: 1 });
  }
  return bands;
}

function Drawn<Row>({ columns, layout, headingOf, resize }: Props<Row>) {
  function drag({ currentTarget: edge, clientX, pointerId }: PointerEvent<HTMLElement>, key: string, index: number) {
    const origin = clientX - spanOf(layout, index).width;
    edge.setPointerCapture(pointerId);
    edge.onpointermove = (event) => resize(key, event.clientX - origin, false);
    edge.onpointerup = (event) => resize(key, event.clientX - origin, true);
    edge.onlostpointercapture = () => Object.assign(edge, { onpointermove: null, onpointerup: null });
  }
  return (
    <div role="rowgroup" className="grid-header">
      {layout.headerLines > 1 && (
        <div role="row" className="grid-line" aria-rowindex={1}>
          {bandsOf(columns, layout.frozen).map(({ title, start, count }) => (
            <div
              key={start}
              role="columnheader"
              aria-hidden={!title}
              aria-colindex={start + 1}
              aria-colspan={count}
              className="grid-cell grid-band"
              data-last-frozen={start + count === layout.frozen || undefined}
              style={styleOf(layout, start, count)}
            >
              <span style={{ left: spanOf(layout, layout.frozen).left + 8 }}>{title}</span>
            </div>
          ))}
        </div>
      )}
      <div role="row" className="grid-line" aria-rowindex={layout.headerLines}>
        {columns.map((column, index) => {
          const heading = headingOf?.(column);
          return (
            <div
              key={column.key}
              role="columnheader"
              aria-label={column.title}
              aria-sort={heading?.sorted}
              className="grid-cell"
              title={column.title}
              data-heading={index}
              data-numeric={column.numeric || undefined}
              data-last-frozen={index === layout.frozen - 1 || undefined}
              style={styleOf(layout, index)}
            >
              {heading?.content ?? <span className="grid-text">{column.heading ?? column.title}</span>}
              <span className="grid-edge" onPointerDown={(event) => drag(event, column.key, index)} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

export const GridHeader = memo(Drawn) as typeof Drawn;
