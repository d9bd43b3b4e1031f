import { ActionIcon, Autocomplete, Input, Menu, Paper, SimpleGrid, Text, TextInput } from "@mantine/core";
import { IconMathFunction } from "@tabler/icons-react";
import { Fragment } from "react";
import type { Quantity } from "../api/rows";
import { useWorkingCopy } from "../sync/context";
import { DerivedValue } from "./DerivedValue";
import {
  argumentsOf,
  argumentText,
  isComposed,
  isLaw,
  type Kind,
  LAWS,
  type Law,
  quantityText,
  referenceTo,
} from "./laws";

interface Props {
  label: string;
  value: Quantity | null | undefined;
  /** An empty field gives null. */
  onChange: (value: Quantity | null) => void;
  error?: boolean;
  description?: string;
  /** Offers component models and human errors too, which give a probability. */
  components?: boolean;
}

/** Any numeric input: a number, a parameter, a formula, a distribution or a component model. */
export function QuantityField({ label, value, onChange, error, description, components }: Props) {
  const { parameters } = useWorkingCopy();
  const kinds = (
    <KindMenu label={label} components={components} choose={(kind) => onChange(kind ? blank(kind, value) : null)} />
  );
  if (!isComposed(value)) {
    return (
      <Autocomplete
        label={label}
        description={description}
        value={quantityText(value)}
        onChange={(text) => onChange(text === "" ? null : text)}
        data={parameters.map(({ name }) => referenceTo(name))}
        filter={({ options, search }) =>
          /^[\d\s.,-]*$/.test(search)
            ? []
            : options
                .filter((option) => "value" in option && option.value !== search && option.value.includes(search))
                .slice(0, 8)
        }
        error={error}
        rightSection={kinds}
        rightSectionPointerEvents="all"
      />
    );
  }
  return (
    <Input.Wrapper label={label} labelElement="div" description={description} style={{ gridColumn: "1 / -1" }}>
      <Paper withBorder p="xs" pos="relative" bd={error ? "1px solid var(--mantine-color-error)" : undefined}>
        {isLaw(value) ? <Arguments value={value} onChange={onChange} /> : <DerivedValue value={value} />}
        <div style={{ position: "absolute", top: 4, right: 4 }}>{kinds}</div>
      </Paper>
    </Input.Wrapper>
  );
}

function Arguments({ value, onChange }: { value: Law; onChange: Props["onChange"] }) {
  return (
    <>
      <Text size="sm" mb={4}>
        {LAWS[value.kind].title}
      </Text>
      <SimpleGrid cols={2} spacing="xs" verticalSpacing={6} style={{ alignItems: "end" }}>
        {argumentsOf(value.kind).map((argument) => (
          <TextInput
            key={argument.name}
            size="xs"
            label={argument.label}
            placeholder={argument.list ? "a; b; c" : argument.optional ? "optional" : undefined}
            value={argumentText(value, argument.name)}
            onChange={({ target: { value: text } }) => {
              const given = argument.list ? text.split(";") : text === "" && argument.optional ? undefined : text;
              onChange({ ...value, [argument.name]: given });
            }}
          />
        ))}
      </SimpleGrid>
    </>
  );
}

/** A law with nothing filled in, except that a plain value carries over as its middle. */
function blank(kind: Kind, before: Quantity | null | undefined): Law {
  const needed = argumentsOf(kind).filter(({ optional }) => !optional);
  const carried = isComposed(before) ? "" : (before ?? "");
  const entries = needed.map(({ name, list }) => [
    name,
    list ? [] : ["mean", "mode", "basic"].includes(name) ? carried : "",
  ]);
  return { kind, ...Object.fromEntries(entries) };
}

function KindMenu({
  label,
  components,
  choose,
}: Pick<Props, "label" | "components"> & { choose: (kind: Kind | null) => void }) {
  const kinds = Object.keys(LAWS) as Kind[];
  const groups = Map.groupBy(
    kinds.filter((kind) => components || !LAWS[kind].group),
    (kind) => LAWS[kind].group ?? "Distribution",
  );
  return (
    <Menu position="bottom-end" shadow="md" zIndex={350}>
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={`Choose the form of ${label}`}
          title="Distribution or model"
        >
          <IconMathFunction size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown mah="60vh" style={{ overflowY: "auto" }}>
        <Menu.Item onClick={() => choose(null)}>Number, parameter or formula</Menu.Item>
        <Menu.Item onClick={() => choose("triangular")}>Three points</Menu.Item>
        {[...groups].map(([title, members]) => (
          <Fragment key={title}>
            <Menu.Label>{title}</Menu.Label>
            {members.map((kind) => (
              <Menu.Item key={kind} py={4} onClick={() => choose(kind)}>
                {LAWS[kind].title}
              </Menu.Item>
            ))}
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
