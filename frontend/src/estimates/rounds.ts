import { useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery, readAgain } from "../api/queries";
import { pageOf } from "../look/address";
import { figure } from "../look/numbers";
import { useProjectId } from "../projects/project";
import { useWrites } from "../sync/context";

export type Round = Schemas["Round"];
export type Question = Schemas["RoundQuestion"];
export type Results = Schemas["RoundResults"];

export const ROUNDS = "/api/v1/projects/{project}/rounds/";
export const ROUND = `${ROUNDS}{id}/` as const;

/** Answers are not in the change feed, so they are asked for while they can come. */
const ANSWERS_MILLISECONDS = 5000;

export function roundPage(project: number, round: number, question?: number): string {
  return pageOf(project, `estimates/rounds/${round}`, question ? { question: String(question) } : {});
}

export function levelText(level: number): string {
  return `${figure(100 * level)} %`;
}

export function useRounds(): Schemas["ListedRound"][] {
  const project = useProjectId();
  const read = () => everyPage((query) => answer(api.GET(ROUNDS, { params: { path: { project }, query } })));
  return useSuspenseQuery({ ...projectQuery(project, "rounds", read), staleTime: 0 }).data;
}

export function useRound(id: number): Round {
  const project = useProjectId();
  const read = () => answer(api.GET(ROUND, { params: { path: { project, id } } }));
  return useSuspenseQuery({
    ...projectQuery(project, "rounds", read, id),
    staleTime: 0,
    refetchInterval: ({ state }) => state.data?.status !== "closed" && ANSWERS_MILLISECONDS,
  }).data;
}

export function useResults({ id, sealed, status }: Round) {
  const project = useProjectId();
  const read = () => answer(api.GET(`${ROUND}results/`, { params: { path: { project, id } } }));
  return useQuery({
    ...projectQuery(project, "rounds", read, [id, "results"]),
    staleTime: 0,
    enabled: !sealed,
    refetchInterval: status === "open" && ANSWERS_MILLISECONDS,
  });
}

/** `path` is what the round's routes need, and `write` sends a request and shows the rounds as they then are. */
export function useRoundWrites(id: number) {
  const { project, send } = useWrites();
  async function write<Body>(request: () => Parameters<typeof answer<Body>>[0]): Promise<Body> {
    try {
      return await send(() => answer(request()));
    } finally {
      await readAgain(project, ["rounds"]);
    }
  }
  return { path: { project, id }, write };
}
