import { Anchor } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useEffect, useEffectEvent, useState } from "react";
import { useLocation, useNavigate } from "react-router";
import { useAccount } from "../accounts/session";
import { readAgain } from "../api/queries";
import { pageOf, useChoice } from "../look/address";
import { useProjectId } from "../projects/project";
import { isUnderWay, type Run } from "./runs";
import { lossText } from "./summary";

/** Tells of each run that ends while the project is open. Overview and Results show a new result by themselves. */
export function useEndings(runs: readonly Run[], onFailure: (run: Run) => void): void {
  const [project, account, { pathname }, navigate] = [useProjectId(), useAccount(), useLocation(), useNavigate()];
  const [chosen, choose] = useChoice("run");
  const [told] = useState(() => new Set(runs.filter((run) => !isUnderWay(run)).map(({ id }) => id)));

  const tell = useEffectEvent((run: Run) => {
    const own = run.created_by.id === account.id;
    if (run.state === "failed" && own) onFailure(run);
    if (run.state !== "succeeded") return;
    void readAgain(project, ["ratings"]); // Here, as a quick run has ended before it can be followed.
    if (/\/(overview|results)\/?$/.test(pathname) && (own || !chosen)) return void (chosen && choose(null));
    const address = pageOf(project, "results", { run: String(run.number) });
    // Notices stand outside the router, where a Link does not work.
    const id = notifications.show({
      title: `Run ${run.number}${own ? "" : ` by ${run.created_by.name}`} has ended`,
      autoClose: 8000,
      message: (
        <>
          {run.summary && `Expected loss ${lossText(run.summary)}. `}
          <Anchor
            href={address}
            onClick={(event) => {
              event.preventDefault();
              notifications.hide(id);
              void navigate(address);
            }}
          >
            See the result
          </Anchor>
        </>
      ),
    });
  });

  useEffect(() => {
    for (const run of runs.toReversed()) {
      if (isUnderWay(run) || told.has(run.id)) continue;
      told.add(run.id);
      if (run.study_of === null) tell(run);
    }
  }, [runs, told]);
}
