import {
  Anchor,
  Button,
  Checkbox,
  CloseButton,
  Fieldset,
  Group,
  NativeSelect,
  Select,
  Stack,
  Text,
} from "@mantine/core";
import { useState } from "react";
import { Link } from "react-router";
import { choices, labels, type Quantity, shown } from "../../../api/rows";
import { parameterIn, quantityText } from "../../../editing/laws";
import { QuantityField } from "../../../editing/QuantityField";
import { SavedField } from "../../../editing/SavedField";
import { counted } from "../../../look/numbers";
import { placeOf } from "../../../problems/places";
import type { Action } from "../../editor/actions";
import { Notice } from "../../editor/Notice";
import { QuantityPlot } from "../../editor/QuantityPlot";
import type { Editor } from "../editor";
import { setBranch, setDamage, setHouse, setOdds } from "../model/branches";
import { routeOf, type Twig } from "../model/drawing";
import { type Odds, type Shape, withFork } from "../model/shape";
import { placesOf } from "../prompts";
import { stepText } from "../selection";
import { SavedDamages, SavedText } from "./fields";

const SOURCES = {
  number: "A number, parameter or distribution",
  top: "A fault tree",
  surface: "A surface category's share",
  rest: "The rest",
};

/** The first keys of the actions that have a button here. */
const WAYS_ON = ["e", "c", "l", "n", "u"];

interface Props {
  editor: Editor;
  twig: Twig;
}

function setter({ tree, attempt }: Editor, twig: Twig) {
  return (make: () => Shape) => attempt(() => ({ label: `Change “${stepText(tree, twig)}”`, shape: make() }));
}

export function BranchDetails({ editor, twig, actions }: Props & { actions: readonly Action[] }) {
  const { tree, canEdit, save } = editor;
  const [{ fork, branch }, route, places] = [twig, routeOf(twig), placesOf(editor, twig)];
  const of = `“${stepText(tree, twig)}”`;
  const split = actions.find(({ keys }) => keys[0] === "o")?.run;
  return (
    <Fieldset variant="unstyled" disabled={!canEdit}>
      <Stack gap="xs">
        {places > 1 && (
          <Notice colour="slate" action={!!split && { label: "Split", run: split }}>
            This fork stands at <b>{places} places</b>.{canEdit && " An edit reaches them all."}
          </Notice>
        )}
        <SavedText
          label="Answer"
          of={of}
          value={branch.label}
          placeholder={branch.name}
          save={async (label) => save(setBranch(tree, route, { label }))}
        />
        <OddsFields editor={editor} twig={twig} />
        <div>
          <Text size="sm" fw={600} mb={2}>
            Damage{" "}
            <Text span size="xs" c="dimmed">
              counts in {counted(places * twig.rows, "outcome")}
            </Text>
          </Text>
          <SavedDamages
            of={of}
            damage={branch.damage}
            save={async (...given) => save(setDamage(tree, route, ...given))}
          />
        </div>
        <Houses editor={editor} twig={twig} />
        <Checkbox
          size="xs"
          label="This fork's branches need not add to 1"
          checked={fork.partial}
          onChange={({ target }) =>
            setter(editor, twig)(() => withFork(tree, fork.name, () => ({ partial: target.checked })))
          }
        />
        <Group gap={6}>
          {actions
            .filter(({ keys, run }) => run && WAYS_ON.includes(keys[0] ?? ""))
            .map(({ label, run }) => (
              <Button
                key={label}
                variant="default"
                size="compact-sm"
                onClick={() => {
                  editor.focus();
                  if (run) run();
                }}
              >
                {label}
              </Button>
            ))}
        </Group>
      </Stack>
    </Fieldset>
  );
}

function OddsFields({ editor, twig }: Props) {
  const { tree, copy, project, section, save } = editor;
  const [{ branch }, route] = [twig, routeOf(twig)];
  const stored = branch.rest ? "rest" : branch.top ? "top" : branch.surface ? "surface" : "number";
  // A kind of source is saved only once the source itself is given.
  const [wanted, setWanted] = useState<{ source: string; over: string } | null>(null);
  const source = wanted?.over === stored ? wanted.source : stored;
  function set(odds: Partial<Odds>) {
    setter(editor, twig)(() => setOdds(tree, route, odds));
    setWanted(null);
  }
  // An imported branch may take both a fault tree and a number.
  const both = twig.fork.partial && branch.top && branch.probability !== null;
  const kept = both ? { top: branch.top, negated: branch.negated, probability: branch.probability } : {};
  const parameter = parameterIn(branch.probability, copy.parameters);
  const nodes = [...copy.gates, ...copy.events.filter(({ kind }) => kind !== "initiator")];
  return (
    <>
      <NativeSelect
        label="It takes"
        data={Object.entries(SOURCES).map(([value, label]) => ({ value, label }))}
        value={source}
        onChange={({ target }) =>
          target.value === "rest" ? set({ rest: true }) : setWanted({ source: target.value, over: stored })
        }
      />
      {source === "top" && (
        <>
          <Select
            label="Fault tree"
            placeholder="A gate or an event"
            searchable
            nothingFoundMessage="No such gate or event"
            data={choices(nodes)}
            value={branch.top}
            onChange={(top) => top && set({ ...kept, top, negated: branch.negated })}
          />
          {branch.top && (
            <Group justify="space-between" fz="sm">
              <Checkbox
                size="xs"
                label="Taken when it is false"
                checked={branch.negated}
                onChange={({ target }) => set({ ...kept, top: branch.top, negated: target.checked })}
              />
              <Anchor component={Link} to={placeOf(project, "gates", branch.top)}>
                Open the fault tree
              </Anchor>
            </Group>
          )}
        </>
      )}
      {source === "surface" && (
        <Select
          label="Surface category"
          nothingFoundMessage="None yet. Add them under Alignment."
          data={choices(copy.surface_categories)}
          value={branch.surface}
          onChange={(surface) => set({ surface })}
        />
      )}
      {(source === "number" || (source === "top" && both)) && (
        <SavedField<Quantity | null>
          value={branch.probability}
          what={`the probability of “${stepText(tree, twig)}”`}
          save={async (probability) => save(setOdds(tree, route, { ...(source === "top" && kept), probability }))}
        >
          {(field) => <QuantityField label="Probability" components {...field} />}
        </SavedField>
      )}
      {parameter && (
        <Text size="xs" c="dimmed">
          The parameter{" "}
          <Anchor component={Link} to={placeOf(project, "parameters", parameter.name)}>
            {shown(parameter)}
          </Anchor>{" "}
          is {quantityText(parameter.value)}
          {copy.overrides.some(({ input }) => input === parameter.name) && ", except where a section has its own value"}
          .
        </Text>
      )}
      <QuantityPlot value={branch.probability} section={section} label="Probability" />
    </>
  );
}

function Houses({ editor, twig }: Props) {
  const { tree, copy, canEdit } = editor;
  const houses = copy.events.filter(({ kind }) => kind === "house");
  const set = (house: string, state: boolean | null) =>
    setter(editor, twig)(() => setHouse(tree, routeOf(twig), house, state));
  const [given, label] = [Object.entries(twig.branch.houses), labels(houses)];
  const free = houses.filter(({ name }) => !Object.hasOwn(twig.branch.houses, name));
  if (given.length === 0 && (free.length === 0 || !canEdit)) return null;
  return (
    <Stack gap={4}>
      <Text size="sm" fw={600}>
        House events from here on
      </Text>
      {given.map(([house, state]) => (
        <Group key={house} gap={4} wrap="nowrap">
          <Text size="sm" truncate flex={1}>
            {label(house)}
          </Text>
          <NativeSelect
            aria-label={`State of ${label(house)}`}
            size="xs"
            data={["on", "off"]}
            value={state ? "on" : "off"}
            onChange={({ target }) => set(house, target.value === "on")}
          />
          {canEdit && <CloseButton aria-label={`Do not set ${label(house)}`} onClick={() => set(house, null)} />}
        </Group>
      ))}
      {canEdit && free.length > 0 && (
        <Select
          key={given.length}
          aria-label="Set a house event"
          placeholder="Set a house event"
          size="xs"
          searchable
          data={choices(free)}
          value={null}
          onChange={(house) => house && set(house, true)}
        />
      )}
    </Stack>
  );
}
