import { useEffect, useMemo, useRef, useState } from "react";
import { useAccount } from "../accounts/session";
import { answer, api, type Schemas } from "../api/client";
import { useProjectId } from "../projects/project";
import { randomKey } from "../sync/outbox";

export type Visitor = Schemas["Present"];

const TAB = randomKey();
const BEAT_MILLISECONDS = 1500;

/** Tells the others that this tab is at `place`, on `item`. Gives those of them who are at the same place. */
export function usePresence(place: string, item: string | null): Visitor[] {
  const [project, me] = [useProjectId(), useAccount().id];
  const [present, setPresent] = useState<Visitor[]>([]);
  const here = useRef({ place, item });
  useEffect(() => {
    here.current = { place, item };
  });
  useEffect(() => {
    const route = "/api/v1/projects/{project}/presence/";
    let [timer, left] = [0, false];
    async function beat() {
      const told = answer(api.PUT(route, { params: { path: { project } }, body: { tab: TAB, ...here.current } }));
      const now = (await told.catch(() => null))?.present ?? []; // The save state tells of a lost connection.
      if (left) return;
      setPresent((before) => (JSON.stringify(before) === JSON.stringify(now) ? before : now));
      timer = window.setTimeout(beat, BEAT_MILLISECONDS);
    }
    function leave() {
      api.DELETE(route, { params: { path: { project }, query: { tab: TAB } }, keepalive: true }).catch(() => undefined);
    }
    void beat();
    window.addEventListener("pagehide", leave);
    return () => {
      left = true;
      window.clearTimeout(timer);
      window.removeEventListener("pagehide", leave);
      leave();
    };
  }, [project]);
  return useMemo(() => present.filter((each) => each.place === place && each.user !== me), [present, place, me]);
}
