import { useReactFlow, useShallow, useViewportStore } from "@xyflow/react";
import { memo, type PointerEvent, useMemo } from "react";
import { extentOf, type Layout, WIDTH } from "./layout";

const MAP = { width: 184, height: 92 };
const RIM = 6;

/**
 * The whole tree in small, with the part in view. A large tree is far wider than high, so each axis has its own
 * scale. It is one path that panning does not draw again, where React Flow's map has an element for each node.
 */
export const TreeMap = memo(function TreeMap({ layout }: { layout: Layout }) {
  const flow = useReactFlow();
  const { left, across, down, boxes } = useMemo(() => {
    const { left, right, bottom } = extentOf(layout);
    const [across, down] = [
      Math.min(0.15, (MAP.width - 2 * RIM) / (right - left)),
      Math.min(0.15, (MAP.height - 2 * RIM) / bottom),
    ];
    const start = (left + right) / 2 - MAP.width / 2 / across;
    const width = Math.max(1, WIDTH * across);
    const box = ({ x, y, height }: Layout["root"]) =>
      `M${(x - start) * across - width / 2} ${y * down + RIM}h${width}v${height * 0.6 * down}h${-width}Z`;
    return { left: start, across, down, boxes: layout.all.map(box).join("") };
  }, [layout]);

  function goTo(event: PointerEvent) {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const frame = event.currentTarget.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
    void flow.setCenter(left + x / across, (y - RIM) / down, { zoom: flow.getZoom() });
  }

  return (
    <div
      className="tree-map"
      role="img"
      aria-label="Map of the tree"
      style={MAP}
      onPointerDown={goTo}
      onPointerMove={goTo}
    >
      <svg {...MAP} aria-hidden="true">
        <path d={boxes} />
      </svg>
      <InView left={left} across={across} down={down} />
    </div>
  );
});

function InView({ left, across, down }: Record<"left" | "across" | "down", number>) {
  const [x, y, zoom, width, height] = useViewportStore(
    useShallow((state) => [...state.transform, state.width, state.height] as const),
  );
  const transform = `translate(${(-x / zoom - left) * across}px, ${(-y / zoom) * down + RIM}px)`;
  return <div style={{ transform, width: Math.max(4, (width / zoom) * across), height: (height / zoom) * down }} />;
}
