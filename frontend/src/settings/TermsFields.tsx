import { Checkbox, SimpleGrid, TextInput } from "@mantine/core";
import { DataTable } from "../look/DataTable";
import { typed } from "../look/numbers";
import { ALL_KINDS, MONEY_KINDS, type MoneyKind, type Terms } from "../results/loss/terms";

interface Props {
  terms: Terms;
  currency: string;
  onChange: (terms: Terms) => void;
}

const AMOUNTS = [
  ["deductible", "Deductible", "Off each loss"],
  ["limit_each_loss", "Limit for each loss", "After the deductible"],
  ["aggregate_limit", "Aggregate limit", "For all losses together"],
] as const;

export function TermsFields({ terms, currency, onChange }: Props) {
  const { covered = ALL_KINDS, sub_limits: limits = {} } = terms;
  function limited(kind: MoneyKind, text: string) {
    const { [kind]: _, ...others } = limits;
    return text ? { ...others, [kind]: text } : others;
  }
  function cover(kind: MoneyKind, isCovered: boolean) {
    const kinds = ALL_KINDS.filter((each) => (each === kind ? isCovered : covered.includes(each)));
    onChange({ ...terms, covered: kinds, sub_limits: limited(kind, "") });
  }
  return (
    <>
      <DataTable
        rows={ALL_KINDS}
        rowKey={(kind) => kind}
        columns={[
          {
            name: "Covered",
            cell: (kind) => (
              <Checkbox
                size="xs"
                label={MONEY_KINDS[kind]}
                checked={covered.includes(kind)}
                onChange={(event) => cover(kind, event.target.checked)}
              />
            ),
          },
          {
            name: `Sub-limit in one loss, ${currency}`,
            width: 200,
            cell: (kind) => (
              <TextInput
                size="xs"
                aria-label={`Sub-limit: ${MONEY_KINDS[kind]}`}
                placeholder={covered.includes(kind) ? "None" : ""}
                disabled={!covered.includes(kind)}
                value={typed(limits[kind] ?? "")}
                onChange={(event) => onChange({ ...terms, sub_limits: limited(kind, event.target.value) })}
              />
            ),
          },
        ]}
      />
      <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="xs" style={{ alignItems: "end" }}>
        {AMOUNTS.map(([field, label, description]) => (
          <TextInput
            key={field}
            label={label}
            description={description}
            placeholder="None"
            value={typed((field === "deductible" ? terms[field] || "" : terms[field]) ?? "")}
            onChange={(event) => onChange({ ...terms, [field]: event.target.value || undefined })}
          />
        ))}
      </SimpleGrid>
    </>
  );
}
