import { Code, Text } from "@mantine/core";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { useIssued } from "./issued";

/** What the baseline is, and how to check it. */
export function Provenance() {
  const { baseline, report } = useIssued();
  const { engine_version, options } = report.result;
  const trials = options.samples ? `, with ${counted(options.samples, "trial")} and seed ${options.seed}` : "";
  return (
    <Panel title="About this baseline">
      {[baseline.note, report.study.description].filter(Boolean).map((text) => (
        <Text key={text} size="sm" className="typed-text">
          {text}
        </Text>
      ))}
      <Text size="sm">
        It is run {baseline.run}, computed by engine {engine_version}
        {trials}. To check it on your own computer, download the archive and run:
      </Text>
      <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
        riskapp verify FILE --fingerprint {baseline.fingerprint}
      </Code>
      {baseline.missing_scripts.length > 0 && (
        <Text size="sm" c="var(--mantine-color-error)">
          The server had no font for: {baseline.missing_scripts.join(", ")}. Those characters print as boxes in the PDF.
        </Text>
      )}
    </Panel>
  );
}
