import { IconAlertTriangleFilled, IconMessageCircleFilled } from "@tabler/icons-react";
import { type Node, type NodeProps, useViewportStore } from "@xyflow/react";
import { createContext, use } from "react";
import { shown } from "../../../api/rows";
import type { Visitor } from "../../../together/presence";
import { Visitors } from "../../../together/Visitors";
import { GHOST } from "../editor";
import { entryOf, type Figures, figureText, type Tint } from "../figures";
import { collectionOf, isGate } from "../model/graph";
import { kindText, shapeOf } from "../model/kinds";
import type { Placed } from "./layout";
import { NodeSymbol } from "./NodeSymbol";

export type BoxNode = Node<{ placed: Placed }, "box">;

/** What is shown on the nodes besides their rows. Only the nodes in view read it. */
export interface Marks {
  selected: Placed;
  figures: Figures | undefined;
  tints: ReadonlyMap<string, Tint> | null;
  lit: ReadonlySet<string> | null;
  assumed: ReadonlyMap<string, boolean>;
  /** By name: how often a node is an input in this tree, and what is wrong with it. */
  uses: ReadonlyMap<string, number>;
  problems: ReadonlyMap<string, string>;
  /** As `collection:id`. */
  discussed: ReadonlySet<string>;
  visitors: readonly Visitor[];
  toggle: (placed: Placed) => void;
}

export const MarksContext = createContext<Marks | null>(null);

/** Below this zoom no text can be read, and a node is only its box. */
const FAR = 0.3;

export function elementId({ key }: Placed): string {
  return `node-${Array.from(key, (letter) => letter.codePointAt(0)?.toString(36)).join("-")}`;
}

/** A repeated event is lit only under the gates that the cut set passes through. */
export function isLit({ name, parent }: Placed, lit: ReadonlySet<string>): boolean {
  return lit.has(name) && lit.has(parent ?? name);
}

export function NodeBox({ data: { placed } }: NodeProps<BoxNode>) {
  const marks = use(MarksContext) as Marks;
  const far = useViewportStore((state) => state.transform[2] < FAR);
  const { node, name, folded } = placed;
  const [tint, isSelected] = [marks.tints?.get(name), placed.key === marks.selected.key];
  const figure = figureText(entryOf(marks.figures?.nodes, name));
  const [uses, assumed, problem] = [marks.uses.get(name) ?? 1, marks.assumed.get(name), marks.problems.get(name)];
  const background = tint && `color-mix(in srgb, #f2a65a ${Math.round(100 * tint.depth)}%, white)`;
  return (
    <div
      id={elementId(placed)}
      className="node"
      role="treeitem"
      tabIndex={-1}
      aria-label={[shown(node), kindText(node), folded, uses > 1 && "repeated", figure].filter(Boolean).join(", ")}
      aria-selected={isSelected}
      aria-expanded={isGate(node) ? !folded : undefined}
      data-twin={(!isSelected && name === marks.selected.name) || undefined}
      data-ghost={name === GHOST || undefined}
      data-light={marks.lit ? (isLit(placed, marks.lit) ? "lit" : "dim") : undefined}
    >
      <div className="node-box" style={{ background }}>
        <div
          className="node-label"
          style={{ height: placed.box }}
          title={node.label.length > 100 ? node.label : undefined}
        >
          {!far && <span dir="auto">{shown(node)}</span>}
        </div>
        <div className="node-strip">
          {!far && name !== GHOST && (
            <>
              <span className="node-name" title={name}>
                {node.label && name}
              </span>
              <span className="node-figure live">{figure}</span>
            </>
          )}
        </div>
      </div>
      {!far && (
        <>
          <div className="node-foot">
            <span>
              {uses > 1 && (
                <b
                  className="node-repeat"
                  title={`The same ${isGate(node) ? "gate" : "event"} in ${uses} places. It counts once.`}
                >
                  ×{uses}
                </b>
              )}
            </span>
            <NodeSymbol shape={folded ? "transfer" : shapeOf(node)} text={symbolText(placed)} />
            <span>
              {tint && <span className="live">{tint.text}</span>}
              {placed.above && (placed.inputs.length > 0 || folded === "collapsed") && (
                <button
                  type="button"
                  className="node-fold nodrag"
                  tabIndex={-1}
                  data-folded={folded ?? undefined}
                  aria-label={folded ? "Expand" : "Collapse"}
                  onClick={() => marks.toggle(placed)}
                >
                  {folded && isGate(node) ? `+${node.inputs.length}` : "−"}
                </button>
              )}
            </span>
          </div>
          <div className="node-marks">
            {assumed !== undefined && <b className="node-assumed">{assumed ? "happens" : "cannot happen"}</b>}
            {problem && <IconAlertTriangleFilled size={15} color="#d9480f" title={problem} />}
            {marks.discussed.has(`${collectionOf(node)}:${node.id}`) && (
              <IconMessageCircleFilled size={15} color="var(--ink-accent)" title="Has open comments" />
            )}
            <Visitors visitors={marks.visitors.filter(({ item }) => item === name)} size={22} />
          </div>
        </>
      )}
    </div>
  );
}

function symbolText({ node, folded }: Placed): string | undefined {
  if (folded) return undefined;
  if (isGate(node)) return node.minimum ? `${node.minimum}/${node.inputs.length}` : undefined;
  return node.kind === "initiator" && node.symbol !== "conditioning" ? "λ" : undefined;
}
