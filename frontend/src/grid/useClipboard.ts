import { type RefObject, useEffect, useEffectEvent } from "react";
import { type Block, readBlock } from "./clipboard";

interface Handlers {
  copy: () => string;
  clear: () => void;
  paste: (block: Block) => void;
}

const EVENTS = ["copy", "cut", "paste"] as const;

/** Browsers differ in where they send these events when the focus is not in a field, so they are heard on the page. */
export function useClipboard(grid: RefObject<HTMLElement | null>, { copy, clear, paste }: Handlers): void {
  const hear = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== grid.current || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === "paste") {
      const text = event.clipboardData.getData("text/plain");
      if (text) paste(readBlock(text));
      return;
    }
    event.clipboardData.setData("text/plain", copy());
    if (event.type === "cut") clear();
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const name of EVENTS) document.addEventListener(name, (event) => hear(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
