import { Anchor, Stack, Text } from "@mantine/core";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { COLLECTIONS, labels } from "../api/rows";
import { roundPage } from "../estimates/rounds";
import { pageOf } from "../look/address";
import { placeOf } from "../problems/places";
import { usePeople } from "../projects/people";
import { useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import type { WorkingCopy } from "../sync/copy";
import type { NameOf } from "./phrases";
import { type Change, commentOf, deedOf, detailsOf, thingOf } from "./wording";

/** Where the changed row is now, under whatever name. One that is gone has no address. */
function addressOf(project: number, copy: WorkingCopy, change: Change): string | undefined {
  if (change.collection === "flags") {
    const risk = copy.risks.find(({ id }) => id === change.after?.risk_id);
    return risk && pageOf(project, "register", { risk: risk.name, tab: "management" });
  }
  const isOnARow = ["threads", "attachments"].includes(change.collection);
  const { collection, row: id } = isOnARow ? ((change.after ?? change.before) as Schemas["Thread"]) : change;
  if (collection === "runs") return pageOf(project, "results", { run: change.item });
  if (collection === "rounds") return change.after ? roundPage(project, change.row) : undefined;
  const own = COLLECTIONS.find((each) => each === collection);
  if (!own) return pageOf(project, "settings");
  const row = copy[own].find((each) => each.id === id);
  if (!row) return undefined;
  if ("input" in row) return pageOf(project, "alignment", { section: row.section, input: row.input });
  return "name" in row ? placeOf(project, own, row.name) : pageOf(project, "alignment", { tube: row.tube });
}

export function ChangeLines({ changes }: { changes: readonly Change[] }) {
  const [project, copy, { nameOf }] = [useProjectId(), useWorkingCopy(), usePeople()];
  const labelOf = labels(copy.surface_categories, copy.parameters, copy.events);
  return (
    <Stack gap={6} miw={0} style={{ overflowWrap: "anywhere" }}>
      {changes.map((change) => {
        const [address, thing] = [addressOf(project, copy, change), thingOf(change, labelOf)];
        return (
          <div key={change.id}>
            <Text size="sm">
              {deedOf(change)}{" "}
              {address ? (
                <Anchor component={Link} to={address} fw={500}>
                  {thing}
                </Anchor>
              ) : (
                <Text span inherit fw={500}>
                  {thing}
                </Text>
              )}
            </Text>
            <Details change={change} nameOf={nameOf} />
          </div>
        );
      })}
    </Stack>
  );
}

function Details({ change, nameOf }: { change: Change; nameOf: NameOf }) {
  const [details, comment] = [detailsOf(change, nameOf), commentOf(change)];
  if (comment) {
    return (
      <Text size="sm" c="dimmed" style={{ whiteSpace: "pre-wrap" }}>
        “{comment}”
      </Text>
    );
  }
  if (change.action !== "update") {
    const side = change.action === "create" ? "after" : "before";
    return (
      <Text size="xs" c="dimmed">
        {details.map((detail) => `${detail.place}: ${detail[side]}`).join(" · ")}
      </Text>
    );
  }
  return details.map(({ place, before, after }) => (
    <Text key={place} size="sm" c="dimmed" className="difference">
      {place}: <del>{before}</del> → <ins>{after}</ins>
    </Text>
  ));
}
