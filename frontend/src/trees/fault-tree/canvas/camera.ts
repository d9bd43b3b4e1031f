import { useReactFlow, useViewportStore, type Viewport } from "@xyflow/react";
import { useEffectEvent, useLayoutEffect, useRef } from "react";
import { useWrites } from "../../../sync/context";
import { extentOf, type Layout, type Placed, WIDTH } from "./layout";

export const LEAST_ZOOM = 0.12;
/** A tree that fits only when smaller than this opens on its top instead. */
const READABLE_ZOOM = 0.75;
const MARGIN = 28;

interface Size {
  width: number;
  height: number;
}

/** The whole tree from its top down, or at the least zoom as much around the top as there is room for. */
function fitted(layout: Layout, { width, height }: Size, least = LEAST_ZOOM): Viewport {
  const { left, right, bottom } = extentOf(layout);
  const across = (width - 2 * MARGIN) / (right - left);
  const zoom = Math.max(least, Math.min(1, across, (height - 2 * MARGIN) / bottom));
  return { zoom, x: width / 2 - zoom * (zoom <= across ? (left + right) / 2 : layout.root.x), y: MARGIN };
}

/** The nearest view that shows the node. One that is far outside comes to the middle. */
function showing(view: Viewport, { x, y, height }: Placed, size: Size): Viewport {
  function along(offset: number, from: number, to: number, room: number): number {
    const [start, end] = [from * view.zoom + offset, to * view.zoom + offset];
    if (start >= 0 && end <= room) return offset;
    if (end < -room / 4 || start > room * 1.25) return offset + room / 2 - (start + end) / 2;
    return offset + Math.max(0, MARGIN - start) - Math.max(0, end - room + 2 * MARGIN);
  }
  return {
    ...view,
    x: along(view.x, x - WIDTH / 2, x + WIDTH / 2, size.width),
    y: along(view.y, y, y + height, size.height),
  };
}

/** Keeps the node in view when the selection moves to it, and still on the screen when the tree shifts around it. */
export function useCamera(layout: Layout, watched: Placed): { fit: () => void } {
  const flow = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const ready = flow.viewportInitialized && width > 0;
  const last = useRef<{ root: number; placed: Placed } | null>(null);
  const follow = useEffectEvent((root: number, placed: Placed) => {
    const [before, size, view] = [last.current, { width, height }, flow.getViewport()];
    last.current = { root, placed };
    if (!before || before.root !== root) {
      void flow.setViewport(showing(fitted(layout, size, READABLE_ZOOM), placed, size));
    } else if (before.placed.key !== placed.key) void flow.setViewport(showing(view, placed, size));
    else if (before.placed.x !== placed.x || before.placed.y !== placed.y) {
      const [x, y] = [before.placed.x - placed.x, before.placed.y - placed.y];
      void flow.setViewport({ ...view, x: view.x + x * view.zoom, y: view.y + y * view.zoom });
    }
  });
  const root = useWrites().keyOf(layout.root.node.id);
  useLayoutEffect(() => {
    if (ready) follow(root, watched);
  }, [ready, root, watched]);
  return { fit: () => void flow.setViewport(fitted(layout, { width, height })) };
}
