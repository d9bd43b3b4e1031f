import { Alert, Anchor, Button, Group, Loader, Text } from "@mantine/core";
import { Link } from "react-router";
import { counted, money } from "../look/numbers";
import { lossUnit } from "../results/units";
import { useIssued } from "./issued";

/** What the tried values do, wherever they can be typed. */
export function TriedLine() {
  const { baseline, trying } = useIssued();
  const [then, now] = [baseline.digest, trying.figures?.digest];
  if (trying.count === 0 || !then) return null;
  const effect =
    now && `The expected loss goes from ${money(then.expected_loss)} to ${money(now.expected_loss)} ${lossUnit(now)}.`;
  return (
    <Alert
      role="status"
      color={trying.refusal ? "red" : "slate"}
      py={6}
      px="sm"
      pos="sticky"
      top={56}
      bg={trying.refusal ? "red.0" : "slate.1"}
      style={{ zIndex: 3 }}
    >
      <Group gap="sm" wrap="nowrap">
        <Text size="sm" flex={1} opacity={trying.busy ? 0.5 : 1}>
          <b>Your what-if has {counted(trying.count, "change")}.</b> {trying.refusal?.message ?? effect}{" "}
          <Anchor component={Link} to="?tab=what-if" onClick={() => window.scrollTo(0, 0)}>
            See all its figures
          </Anchor>
        </Text>
        {trying.busy && <Loader size="xs" />}
        <Button variant="default" flex="none" onClick={trying.reset}>
          Clear it
        </Button>
      </Group>
    </Alert>
  );
}
