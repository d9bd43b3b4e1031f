import { createContext, use, useSyncExternalStore } from "react";
import type { WorkingCopy } from "./copy";
import { readCopy } from "./requests";
import { type Snapshot, Store } from "./store";

export const StoreContext = createContext<Store | null>(null);

const stores = new Map<number, Store>();

/** A project's store lasts as long as the page, so that its edits are sent even after the user has moved on. */
export async function openStore(
  project: number,
  account: number,
  alongside?: Parameters<typeof readCopy>[1],
): Promise<Store> {
  const known = stores.get(project);
  if (known) return known;
  const { copy, revision } = await readCopy(project, alongside);
  const store = stores.get(project) ?? new Store(project, account, copy, revision);
  stores.set(project, store);
  return store;
}

/** The revision at which the study last changed, as far as this tab knows. */
export function studyStampOf(project: number): number {
  return stores.get(project)?.snapshot.studyStamp ?? 0;
}

export function hasUnsavedEdits(): boolean {
  return [...stores.values()].some((store) => store.snapshot.pending > 0);
}

export function useWrites(): Store {
  const store = use(StoreContext);
  if (!store) throw new Error("Writes need a project's workspace.");
  return store;
}

export function useSnapshot<Part>(select: (snapshot: Snapshot) => Part): Part {
  const store = useWrites();
  return useSyncExternalStore(store.subscribe, () => select(store.snapshot));
}

export function useWorkingCopy(): WorkingCopy {
  return useSnapshot((snapshot) => snapshot.copy);
}
