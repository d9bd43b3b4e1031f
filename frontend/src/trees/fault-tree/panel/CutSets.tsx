import { Badge, Group, NavLink, Stack, Text } from "@mantine/core";
import { labels } from "../../../api/rows";
import { counted, figure } from "../../../look/numbers";
import { Empty, Loading } from "../../../look/states";
import type { Editor } from "../editor";
import { entryOf, figureText } from "../figures";

/** The most probable minimal cut sets. Choosing one lights its way to the top. */
export function CutSets({ editor }: { editor: Editor }) {
  const { graph, place, nodes, cutSet, live } = editor;
  const { figures } = live;
  if (figures?.dynamic)
    return <Empty title="A dynamic tree has no cut sets">The order of its events counts, and a set has none.</Empty>;
  if (!figures?.cut_sets) {
    if (!figures || live.overtaken) return <Loading />;
    const cause =
      figures.state === "too_hard" ? "A run can find them." : "The Problems tab says what the tree still lacks.";
    return <Empty title="No cut sets yet">{cause}</Empty>;
  }
  const { count, count_text, by_order, sets, more, negations_dropped } = figures.cut_sets;
  const [label, unit] = [labels(nodes), entryOf(figures.nodes, place.root)?.unit ?? null];
  const membersOf = (name: string) => entryOf(figures.common_cause_events, name)?.members ?? [name];
  const describe = (name: string) =>
    membersOf(name).map(label).join(", ") + (membersOf(name).length > 1 ? " (common cause)" : "");

  function light(events: string[]) {
    editor.setCutSet(events);
    editor.fold(
      events.flatMap(membersOf).flatMap((name) => graph.pathTo(name, place.root) ?? []),
      false,
    );
  }

  return (
    <Stack gap="xs" className="live">
      <Text size="sm">
        {Number.isSafeInteger(count) ? counted(count, "minimal cut set") : `${count_text} minimal cut sets`}
        {more && `, the ${sets.length} most probable below`}. Choose one to light its path.
      </Text>
      <Group gap={4}>
        {Object.entries(by_order).map(([order, sets]) => (
          <Badge key={order} color="gray">
            {figure(sets)} of order {order}
          </Badge>
        ))}
      </Group>
      {negations_dropped && (
        <Text size="xs" c="dimmed">
          The tree negates events, so a set may also need others not to happen.
        </Text>
      )}
      <div>
        {sets.map(({ events, probability, intensity }) => {
          const chosen = cutSet?.join("`") === events.join("`");
          return (
            <NavLink
              key={events.join("`")}
              component="button"
              px={6}
              py={4}
              color="slate"
              active={chosen}
              aria-pressed={chosen}
              label={events.map(describe).join(" · ") || "It always happens"}
              description={events.length === 1 && "Single point of failure"}
              rightSection={
                <Text span size="sm" fw={600} style={{ whiteSpace: "nowrap" }}>
                  {figureText(
                    intensity === null ? { value: probability ?? 0, unit: null } : { value: intensity, unit },
                  )}
                </Text>
              }
              onClick={() => (chosen ? editor.setCutSet(null) : light(events))}
            />
          );
        })}
      </div>
    </Stack>
  );
}
