import { useState } from "react";
import { useMirror } from "../../look/address";
import { keyOf } from "./model/drawing";
import { type Cursor, START } from "./selection";

function asked(query: URLSearchParams): Cursor {
  const [name, path, measure] = [query.get("question"), query.get("path"), query.get("column")];
  if (name) return { on: "question", name };
  if (path && measure) return { on: "outcome", key: path, measure };
  return path ? { on: "branch", route: path.split("`") } : START;
}

/** The cursor moves at the speed of the keys. The address follows a moment later, so that a branch has a link. */
export function useCursor(): [Cursor, (cursor: Cursor) => void] {
  const [cursor, select] = useState(() => asked(new URLSearchParams(window.location.search)));
  useMirror({
    question: cursor.on === "question" && cursor.name,
    path: cursor.on === "branch" ? keyOf(cursor.route) : cursor.on === "outcome" && cursor.key,
    column: cursor.on === "outcome" && cursor.measure,
  });
  return [cursor, select];
}
