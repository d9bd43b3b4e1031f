import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../api/client";
import { useProjectId } from "../projects/project";
import { useSnapshot } from "../sync/context";

export type LineFigures = Schemas["LineFigures"];
export type Contradiction = Schemas["Contradiction"];

export interface Figures extends Pick<Schemas["WorksheetFigures"], "ranking" | "cells" | "single_failures"> {
  /** By name. What was just added or renamed has none for a moment. */
  byLine: ReadonlyMap<string, LineFigures>;
  byElement: ReadonlyMap<string, Schemas["ElementFigures"]>;
  contradictions: ReadonlyMap<string, Contradiction[]>;
}

export const NO_FIGURES: Figures = {
  ranking: [],
  cells: [],
  single_failures: [],
  byLine: new Map(),
  byElement: new Map(),
  contradictions: new Map(),
};

/** The worksheet's figures, which follow each saved edit. */
export function useFigures() {
  const [project, stamp] = [useProjectId(), useSnapshot((snapshot) => snapshot.studyStamp)];
  async function read(): Promise<Figures> {
    const { lines, elements, contradictions, ...lists } = await answer(
      api.GET("/api/v1/projects/{project}/fmeca/", { params: { path: { project } } }),
    );
    return {
      ...lists,
      byLine: new Map(lines.map((line) => [line.name, line])),
      byElement: new Map(elements.map((element) => [element.name, element])),
      contradictions: Map.groupBy(contradictions, ({ line }) => line),
    };
  }
  return useQuery({
    queryKey: ["project", project, "fmeca", stamp],
    queryFn: read,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}
