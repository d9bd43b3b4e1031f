import { ApiError, answer, api, type Schemas } from "../api/client";
import { useWrites } from "../sync/context";
import type { Fields } from "../sync/edits";

/** Changes the project's own fields. Where someone else has changed the same one, the user chooses. */
export function useProjectWrite(): (changes: Fields, seen: Schemas["Project"]) => Promise<void> {
  const { project, send, ask } = useWrites();
  async function write(changes: Fields, seen: Fields): Promise<void> {
    const body = { ...changes, revision: Number(seen.revision) };
    try {
      await send(() => answer(api.PATCH("/api/v1/projects/{project}/", { params: { path: { project } }, body })));
    } catch (error) {
      if (!(error instanceof ApiError) || !error.current) throw error;
      const { current, message } = error;
      const disputed = Object.keys(changes).filter((field) => ![seen[field], changes[field]].includes(current[field]));
      const clashes = disputed.map((field) => ({ field, theirs: current[field], yours: changes[field] }));
      const keepMine = clashes.length === 0 || (await ask({ message, clashes }));
      const kept = Object.entries(changes).filter(([field]) => keepMine || !disputed.includes(field));
      await write(Object.fromEntries(kept), current);
    }
  }
  return write;
}
