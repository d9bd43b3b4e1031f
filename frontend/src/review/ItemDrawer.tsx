import { Drawer, Stack, Text, Title } from "@mantine/core";
import { Suspense } from "react";
import { type Collection, NOUNS, shown } from "../api/rows";
import { isDerived } from "../editing/laws";
import { PoolEstimates } from "../estimates/PoolValue";
import { Below } from "../look/DataTable";
import { counted, moment, words } from "../look/numbers";
import { Loading } from "../look/states";
import { InputTable, useTrace } from "./InputTable";
import { useIssued } from "./issued";
import { Questions } from "./Questions";
import { TriedLine } from "./TriedLine";

interface Opened {
  collection: string;
  name: string;
}
type Item = { name: string; label?: string } & Record<string, unknown>;

const PROSE = ["description", "cause", "effect", "measures", "owner", "carried_by", "notes"];

/** `opened` is a collection, a colon and a name. */
export function ItemDrawer({ opened, onClose }: { opened: string; onClose: () => void }) {
  const { study } = useIssued().report;
  const [, collection = "", name = ""] = /^(\w+):(.*)$/s.exec(opened) ?? [];
  const items = Object.hasOwn(NOUNS, collection) ? (study[collection as Collection] as Item[] | undefined) : [];
  const item = items?.find((each) => each.name === name);
  if (!item) return null;
  return (
    <Drawer
      opened
      size={880}
      title={`${words(NOUNS[collection as Collection])}: ${shown(item)}`}
      onClose={onClose}
      overlayProps={{ backgroundOpacity: 0.2 }}
      styles={{ title: { overflowWrap: "anywhere" } }}
    >
      <Stack gap="sm">
        {PROSE.map(
          (field) =>
            typeof item[field] === "string" && (
              <Text key={field} size="sm" className="typed-text">
                <b>{words(field)}.</b> {item[field]}
              </Text>
            ),
        )}
        <Suspense fallback={<Loading />}>
          <Traced collection={collection} name={name} />
          <Title order={2}>Questions</Title>
          <Questions key={opened} about={{ collection, name }} />
        </Suspense>
      </Stack>
    </Drawer>
  );
}

function Traced(opened: Opened) {
  const { inputs, count, changed_by: act } = useTrace(opened);
  const own = inputs.find(({ collection, name }) => collection === opened.collection && name === opened.name);
  const rests = count > 0 ? `It rests on ${counted(count, "number")}.` : "It rests on no number.";
  return (
    <>
      <Below>
        {rests} {act && `It was last changed by ${act.by}, ${moment(act.at)}.`}
      </Below>
      <TriedLine />
      {count > 0 && <InputTable inputs={inputs} first={12} />}
      {own?.field === "value" && isDerived(own.value) && own.value.kind === "pool" && (
        <PoolEstimates pool={own.value} unit={own.unit} />
      )}
    </>
  );
}
