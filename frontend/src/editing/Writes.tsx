import { createContext, type ReactNode, use, useRef, useState } from "react";
import { ApiError, answer, api } from "../api/client";
import { noticeSignOut } from "../api/queries";
import { catchUp, useProjectId } from "../projects/project";
import { type Conflict, ConflictDialog } from "./ConflictDialog";
import type { Edit } from "./edits";

interface Writes {
  /** Saves the edits, all or none. In a conflict the user chooses between the two values. */
  save: (...edits: Edit[]) => Promise<void>;
  /** Sends any other write of the project, after those before it. */
  send: <Body>(request: () => Promise<Body>) => Promise<Body>;
  /** Whether the writes now under way all land. */
  landed: () => Promise<boolean>;
  ask: (conflict: Omit<Conflict, "decide">) => Promise<boolean>;
  saving: boolean;
}

const WritesContext = createContext<Writes | null>(null);

export function useWrites(): Writes {
  const writes = use(WritesContext);
  if (!writes) throw new Error("Writes need a project's workspace.");
  return writes;
}

export function WritesProvider({ children }: { children: ReactNode }) {
  const project = useProjectId();
  const pending = useRef(new Set<Promise<unknown>>());
  const [saving, setSaving] = useState(false);
  const [conflict, setConflict] = useState<Conflict | null>(null);

  async function landed() {
    return (await Promise.allSettled(pending.current)).every((outcome) => outcome.status === "fulfilled");
  }

  async function send<Body>(request: () => Promise<Body>): Promise<Body> {
    const sent = landed().then(async () => {
      const body = await request();
      await catchUp(project).catch(() => undefined); // The write stands, and the feed will try again.
      return body;
    });
    pending.current.add(sent);
    setSaving(true);
    try {
      return await sent;
    } catch (error) {
      noticeSignOut(error);
      throw error;
    } finally {
      pending.current.delete(sent);
      setSaving(pending.current.size > 0);
    }
  }

  async function ask(question: Omit<Conflict, "decide">) {
    const keepMine = await new Promise<boolean>((decide) => setConflict({ ...question, decide }));
    setConflict(null);
    return keepMine;
  }

  async function post(edits: Edit[]): Promise<void> {
    try {
      await answer(api.POST("/api/v1/projects/{project}/edits/", { params: { path: { project } }, body: { edits } }));
    } catch (error) {
      const current = error instanceof ApiError ? error.current : null;
      const stale = edits.find((edit) => edit.action !== "create" && edit.id === current?.id);
      if (!(error instanceof ApiError) || !current || !stale) throw error;
      const mine = stale.action === "delete" ? null : stale.values;
      if (await ask({ message: error.message, current, mine })) {
        await post(edits.map((edit) => (edit === stale ? { ...edit, revision: Number(current.revision) } : edit)));
      }
    }
  }

  return (
    <WritesContext value={{ save: (...edits) => send(() => post(edits)), send, landed, ask, saving }}>
      {children}
      {conflict && <ConflictDialog {...conflict} />}
    </WritesContext>
  );
}
