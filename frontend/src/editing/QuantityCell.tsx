import type { ComponentProps } from "react";
import type { Quantity } from "../api/rows";
import { Cell } from "./Cell";
import { isComposed, quantityText } from "./laws";

type Props = Omit<ComponentProps<typeof Cell>, "value"> & {
  value: Quantity | undefined;
  /** Opens the form that has room for a distribution. */
  open: () => void;
};

/** A number or a formula is typed in place. A distribution is only named there. */
export function QuantityCell({ value, open, ...cell }: Props) {
  const text = quantityText(value);
  if (!isComposed(value)) return <Cell value={text} {...cell} />;
  return (
    <button type="button" className="cell law" aria-label={`${cell.label}: ${text}`} title={text} onClick={open}>
      {text}
    </button>
  );
}
