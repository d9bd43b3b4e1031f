import { Text } from "@mantine/core";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { INK } from "../../look/theme";
import { FnChart } from "../people/FnChart";
import { Verdict } from "../people/Verdict";
import { basisOf } from "../units";
import type { Scope } from "./scope";

export function FnCurve({ scope: { risk, totals }, height }: { scope: Scope; height?: number }) {
  const [{ fn_curve: corners, exact }, basis] = [totals, basisOf(risk)];
  const whole = totals === risk ? risk : null;
  return (
    <Panel title="FN curve" note={`The expected number of events with N or more deaths, ${basis}.`}>
      {corners.length > 0 ? (
        <>
          {whole?.fn_verdict && <Verdict verdict={whole.fn_verdict} />}
          <FnChart
            curves={[{ name: "", corners, exact, colour: INK.accent }]}
            lines={whole?.fn_verdict?.lines}
            bands={whole?.fn_bands}
            basis={basis}
            height={height}
          />
        </>
      ) : (
        <Empty title="No outcome has deaths">Give deaths to an outcome of an event tree, or to a risk's amount.</Empty>
      )}
      {!exact && (
        <Text size="xs" c="dimmed">
          Not exact: the true curve lies on or below this one.
        </Text>
      )}
    </Panel>
  );
}
