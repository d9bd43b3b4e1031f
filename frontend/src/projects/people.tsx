import { Autocomplete, type AutocompleteProps } from "@mantine/core";
import { useMemo, useState } from "react";
import { type Member, useMembers } from "../settings/members";
import { readsWorkingCopy } from "./roles";

export interface People {
  /** The members who can see the register, by name. The value is the e-mail address. */
  choices: { value: string; label: string }[];
  /** What people read for an owner: a member's name, or else the text itself. */
  nameOf: (owner: string) => string;
  /** What is stored for typed text: the address of the member whom it names, or else the text itself. */
  ownerOf: (text: string) => string;
}

function peopleOf(members: readonly Member[]): People {
  const hasNamesake = ({ user }: Member) =>
    members.some((other) => other.user.id !== user.id && other.user.name.toLowerCase() === user.name.toLowerCase());
  const all = members.map((member) => {
    const { name, email } = member.user;
    return { value: email, label: hasNamesake(member) ? `${name} (${email})` : name, role: member.role };
  });
  const names = new Map(all.map(({ value, label }) => [value, label]));
  const addresses = new Map(
    all.flatMap(({ value, label }) => [[label.toLowerCase(), value] as const, [value, value] as const]),
  );
  return {
    choices: all
      .filter(({ role }) => readsWorkingCopy(role))
      .map(({ value, label }) => ({ value, label }))
      .sort((a, b) => a.label.localeCompare(b.label)),
    nameOf: (owner) => names.get(owner.toLowerCase()) ?? owner,
    ownerOf: (text) => addresses.get(text.trim().toLowerCase()) ?? text.trim(),
  };
}

/** The same object until the members change. */
export function usePeople(): People {
  const members = useMembers();
  return useMemo(() => peopleOf(members), [members]);
}

type Props = Omit<AutocompleteProps, "data" | "value" | "onChange"> & {
  value: string;
  onChange: (owner: string) => void;
};

/** Offers the members, and takes any other name too. */
export function OwnerField({ value, onChange, ...field }: Props) {
  const { choices, nameOf, ownerOf } = usePeople();
  // What is stored is trimmed, and may be an address. The field must go on showing what was typed.
  const [typed, setTyped] = useState("");
  return (
    <Autocomplete
      label="Owner"
      placeholder="A member, or any name"
      limit={50}
      {...field}
      data={choices.map(({ label }) => label)}
      value={ownerOf(typed) === value ? typed : nameOf(value)}
      onChange={(text) => {
        setTyped(text);
        onChange(ownerOf(text));
      }}
    />
  );
}
