import { useEffect, useState } from "react";
import { keyOf } from "./model/drawing";
import { type Cursor, START } from "./selection";

const SETTLE_MILLISECONDS = 400;

function asked(query: URLSearchParams): Cursor {
  const [name, path, measure] = [query.get("question"), query.get("path"), query.get("column")];
  if (name) return { on: "question", name };
  if (path && measure) return { on: "outcome", key: path, measure };
  return path ? { on: "branch", route: path.split("`") } : START;
}

/** The cursor moves at the speed of the keys. The address follows a moment later, so that a branch has a link. */
export function useCursor(): [Cursor, (cursor: Cursor) => void] {
  const [cursor, select] = useState(() => asked(new URLSearchParams(window.location.search)));
  const [page] = useState(window.location.pathname);
  useEffect(() => {
    const choices = {
      question: cursor.on === "question" && cursor.name,
      path: cursor.on === "branch" ? keyOf(cursor.route) : cursor.on === "outcome" && cursor.key,
      column: cursor.on === "outcome" && cursor.measure,
    };
    const timer = window.setTimeout(() => {
      const address = new URL(window.location.href);
      if (address.pathname !== page) return; // Another page is on its way.
      for (const [name, value] of Object.entries(choices)) {
        if (value) address.searchParams.set(name, value);
        else address.searchParams.delete(name);
      }
      // Past the router, as nothing needs to be drawn again.
      window.history.replaceState(window.history.state, "", address);
    }, SETTLE_MILLISECONDS);
    return () => window.clearTimeout(timer);
  }, [cursor, page]);
  return [cursor, select];
}
