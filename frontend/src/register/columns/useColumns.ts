import { useMemo } from "react";
import { labels } from "../../api/rows";
import { useFlags } from "../../cycle/flags";
import { usePeople } from "../../projects/people";
import { useProject } from "../../projects/project";
import { useWorkingCopy } from "../../sync/context";
import { searchTexts } from "../listing";
import { useRatings } from "../ratings";
import { assessedColumns } from "./assessed";
import { describedColumns } from "./described";
import { extraColumn } from "./extra";

/** Every column that the register has, and the text in which a row is searched. */
export function useColumns(open: (name: string) => void) {
  const [{ id: project, matrix, currency }, { byRisk }, people, flags] = [
    useProject(),
    useRatings(),
    usePeople(),
    useFlags(),
  ];
  const { risks, sections, tubes, gates, events, event_trees, extra_columns } = useWorkingCopy();
  const assessed = useMemo(() => {
    const context = { project, matrix, currency, byRisk, labelOf: labels(gates, events, event_trees) };
    return [...assessedColumns(context, "before"), ...assessedColumns(context, "after")];
  }, [project, matrix, currency, byRisk, gates, events, event_trees]);
  const extra = useMemo(() => extra_columns.map(extraColumn), [extra_columns]);
  const all = useMemo(() => {
    const [about, managing] = describedColumns({ risks, sections, tubes, people, flags, open });
    return [...about, ...assessed, ...managing, ...extra];
  }, [risks, sections, tubes, people, flags, open, assessed, extra]);
  // Apart from the rows, so that an edit has only its own row read again.
  const searchText = useMemo(() => {
    const bare = describedColumns({ risks: [], sections: [], tubes: [], people, flags: new Map(), open: () => {} });
    return searchTexts([...bare.flat(), ...extra]);
  }, [people, extra]);
  return { all, searchText };
}
