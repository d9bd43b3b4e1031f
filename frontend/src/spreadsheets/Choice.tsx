import { NativeSelect, type NativeSelectProps } from "@mantine/core";

interface Props extends Omit<NativeSelectProps, "value" | "onChange" | "data"> {
  /** What each value is called. */
  labels: Record<string, string>;
  value: string | number | null | undefined;
  /** What stands for no value. Without it, none cannot be chosen. */
  none?: string;
  onChange: (value: string) => void;
}

export function Choice({ labels, value, none, onChange, ...more }: Props) {
  const current = String(value ?? "");
  const data = Object.entries(labels).map(([value, label]) => ({ value, label, disabled: false }));
  if (current && !(current in labels)) data.push({ value: current, label: current, disabled: false });
  if (none || !current) data.unshift({ value: "", label: none ?? "Not settled", disabled: !none });
  return (
    <NativeSelect size="xs" {...more} data={data} value={current} onChange={({ target }) => onChange(target.value)} />
  );
}
