/** The columns that say what a risk is, where it lies and who looks after it. */
import { IconFlagFilled } from "@tabler/icons-react";
import type { Rows } from "../../api/rows";
import { day, isPast } from "../../cycle/days";
import type { Flag } from "../../cycle/flags";
import { type Choice, type Editor, Refused } from "../../grid/columns";
import { choiceEditor, dateEditor, linesEditor, readName, textEditor } from "../../grid/fields";
import { typed, words } from "../../look/numbers";
import type { People } from "../../projects/people";
import { PHASES } from "../../projects/project";
import { isLive, RESPONSES, type Risk, STATUSES } from "../risks";
import { lazily, type RiskColumn } from "./column";
import { extentText, readExtent, readList, readSections } from "./places";

export interface Describing {
  risks: readonly Risk[];
  sections: readonly Rows["sections"][];
  tubes: readonly Rows["tubes"][];
  people: People;
  flags: ReadonlyMap<number, readonly Flag[]>;
  open: (name: string) => void;
}

type Untopical = Omit<RiskColumn, "topic">;
type Acceptance = NonNullable<Risk["acceptance"]>;

const MOST_TAGS = 100;
const YES_OR_NO = { true: "Yes", false: "No" };

function suggesting(texts: () => readonly string[]): () => Choice[] {
  return lazily(() =>
    [...new Set(texts())]
      .filter(Boolean)
      .sort()
      .map((text) => ({ text })),
  );
}

function prose(key: "description" | "cause" | "effect" | "measures" | "source" | "closing_note"): Untopical {
  const editor = linesEditor<Risk>((text) => ({ [key]: text }));
  return { key, title: words(key), width: 240, filter: "text", searched: true, text: (risk) => risk[key], editor };
}

function yesOrNo(key: "opportunity" | "illustrative"): Untopical {
  const editor = choiceEditor<Risk, "true" | "false">(YES_OR_NO, (value) => ({ [key]: value === "true" }));
  return { key, title: words(key), width: 96, filter: "values", text: (risk) => YES_OR_NO[`${risk[key]}`], editor };
}

function choice<Key extends "status" | "response" | "phase">(
  key: Key,
  labels: Record<NonNullable<Risk[Key]>, string>,
  empty: Risk[Key],
): Untopical {
  const values = Object.keys(labels);
  return {
    key,
    title: words(key),
    width: 96,
    filter: "values",
    searched: true,
    text: ({ [key]: value }) => (value ? labels[value] : ""),
    order: ({ [key]: value }) => (value ? values.indexOf(value) : null),
    editor: choiceEditor<Risk, NonNullable<Risk[Key]>>(labels, (value) => ({ [key]: value ?? empty })),
  };
}

function referenceColumn({ risks, flags, open }: Describing): Untopical {
  const ids = lazily(() => new Map(risks.map(({ name, id }) => [name, id])));
  function write(text: string, risk: Risk) {
    const name = readName(text);
    if (!name) throw new Refused("A risk needs a reference. To delete the row, use the Delete button.");
    if ((ids().get(name) ?? risk.id) !== risk.id) throw new Refused(`Another risk has the reference “${name}”.`);
    return { name };
  }
  return {
    key: "name",
    title: "Reference",
    heading: "Ref.",
    width: 66,
    filter: "text",
    searched: true,
    text: ({ name }) => name,
    cell: ({ id, name }) => (
      <>
        <button type="button" tabIndex={-1} className="grid-text register-link" onClick={() => open(name)}>
          {name}
        </button>
        {flags.has(id) && <IconFlagFilled size={13} className="register-alarm" role="img" title={flagsOf(flags, id)} />}
      </>
    ),
    editor: { kind: "text", unique: true, write },
  };
}

function flagsOf(flags: Describing["flags"], id: number): string {
  return `Flagged: ${flags
    .get(id)
    ?.map(({ title }) => title)
    .join("; ")}`;
}

const TITLE: Untopical = {
  key: "label",
  title: "Title",
  width: 220,
  filter: "text",
  searched: true,
  text: ({ label }) => label,
  cell: (risk) => (
    <>
      <span className={isLive(risk) ? "grid-text" : "grid-text register-faint"}>{risk.label}</span>
      {!isLive(risk) && <small className="register-mark">{STATUSES[risk.status]}</small>}
      {isLive(risk) && risk.illustrative && <small className="register-mark">Illustrative</small>}
    </>
  ),
  editor: textEditor((label) => ({ label })),
};

function placeColumns({ sections, tubes }: Describing): Untopical[] {
  return [
    {
      key: "sections",
      title: "Sections",
      width: 140,
      filter: "values",
      searched: true,
      text: (risk) => risk.sections.join("; "),
      values: (risk) => risk.sections,
      editor: {
        kind: "text",
        choices: () => sections.map(({ name, label }) => ({ text: name, note: label })),
        explain: () => "Part several with semicolons. None means every section.",
        write: (text) => ({ sections: readSections(text, sections) }),
      },
    },
    {
      key: "chainage",
      title: "Chainage, m",
      width: 140,
      filter: "number",
      text: ({ chainage }) => extentText(chainage),
      order: ({ chainage }) => chainage?.start ?? null,
      editor: {
        kind: "number",
        explain: () =>
          `Such as 1400 to 1650, or 1+400.${tubes.length > 1 ? ` In one tube: ${tubes[0]?.name}: 1400.` : ""}`,
        write: (text) => ({ chainage: readExtent(text, tubes) }),
      },
    },
  ];
}

function tagsColumn({ risks }: Describing): Untopical {
  const known = lazily(() => new Set(risks.flatMap(({ tags }) => tags)));
  function write(text: string) {
    const tags = readList(text, (tag) => known().has(tag)).map(readName);
    if (tags.length > MOST_TAGS) throw new Refused(`A risk can have ${MOST_TAGS} tags.`);
    return { tags };
  }
  return {
    key: "tags",
    title: "Tags",
    width: 140,
    filter: "values",
    searched: true,
    text: ({ tags }) => tags.join("; "),
    values: ({ tags }) => tags,
    editor: {
      kind: "text",
      choices: suggesting(() => [...known()]),
      explain: () => "Part tags with semicolons.",
      write,
    },
  };
}

function acceptanceColumns({ people }: Describing): Untopical[] {
  const put = (field: keyof Acceptance) => (value: string | null, risk: Risk) => {
    if (value === "") throw new Refused("Accepting a risk needs a named person and a reason.");
    return { acceptance: risk.acceptance && { ...risk.acceptance, [field]: value } };
  };
  const once = (editor: Editor<Risk>): Editor<Risk> => ({
    ...editor,
    locked: ({ acceptance }) => (acceptance ? undefined : "It has not been accepted. Set its response to Accept."),
  });
  return [
    {
      key: "accepted_by",
      title: "Accepted by",
      width: 120,
      filter: "values",
      searched: true,
      text: ({ acceptance }) => people.nameOf(acceptance?.by ?? ""),
      editor: once(textEditor((text, risk) => put("by")(people.ownerOf(readName(text)), risk))),
    },
    {
      key: "accepted_for",
      title: "Reason for accepting",
      width: 220,
      filter: "text",
      searched: true,
      text: ({ acceptance }) => acceptance?.reason ?? "",
      editor: once(linesEditor(put("reason"))),
    },
    {
      key: "accepted_on",
      title: "Accepted on",
      width: 104,
      filter: "date",
      text: ({ acceptance }) => acceptance?.on ?? "",
      cell: ({ acceptance }) => acceptance?.on && day(acceptance.on),
      editor: once(dateEditor(put("on"))),
    },
  ];
}

const REVIEW: Untopical = {
  key: "review_date",
  title: "Review date",
  width: 150,
  filter: "date",
  text: ({ review_date }) => review_date ?? "",
  cell: (risk) => (
    <>
      {risk.review_date && day(risk.review_date)}
      {isLive(risk) && isPast(risk.review_date) && <small className="register-mark register-alarm">Overdue</small>}
    </>
  ),
  editor: dateEditor((review_date) => ({ review_date })),
};

const OCCURRENCES: Untopical = {
  key: "occurrences",
  title: "Occurrences",
  width: 200,
  filter: "text",
  text: ({ occurrences }) =>
    occurrences.map(({ on, cost }) => (cost === null ? on : `${on}, cost ${typed(cost)}`)).join("; "),
};

/** Those that stand before the assessments, and those that follow them. */
export function describedColumns(context: Describing): [RiskColumn[], RiskColumn[]] {
  const { risks, people, flags } = context;
  const worded = (key: "category" | "carried_by"): Untopical => ({
    key,
    title: words(key),
    width: 110,
    filter: "values",
    searched: true,
    text: (risk) => risk[key],
    editor: {
      ...textEditor<Risk>((text) => ({ [key]: text })),
      choices: suggesting(() => risks.map((risk) => risk[key])),
    },
  });
  const owners = () => [...people.choices.map(({ label }) => label), ...risks.map(({ owner }) => people.nameOf(owner))];
  const owner: Untopical = {
    key: "owner",
    title: "Owner",
    width: 104,
    filter: "values",
    searched: true,
    text: (risk) => people.nameOf(risk.owner),
    editor: { ...textEditor((text) => ({ owner: people.ownerOf(text) })), choices: suggesting(owners) },
  };
  const raised = ({ id }: Risk) => flags.get(id)?.map(({ title }) => title) ?? [];
  const phases = Object.fromEntries(PHASES.map((phase) => [phase, words(phase)]));
  const about = [
    referenceColumn(context),
    TITLE,
    ...(["description", "cause", "effect"] as const).map(prose),
    worded("category"),
    owner,
    ...placeColumns(context),
    choice("phase", phases as Record<(typeof PHASES)[number], string>, null),
    yesOrNo("opportunity"),
    tagsColumn(context),
    prose("source"),
    yesOrNo("illustrative"),
  ];
  const managing: Untopical[] = [
    choice("status", STATUSES, "open"),
    choice("response", RESPONSES, null),
    prose("measures"),
    REVIEW,
    worded("carried_by"),
    {
      key: "flags",
      title: "Flags",
      width: 180,
      filter: "values",
      text: (risk) => raised(risk).join("; "),
      values: raised,
    },
    ...acceptanceColumns(context),
    OCCURRENCES,
    prose("closing_note"),
  ];
  return [
    about.map((column) => ({ ...column, topic: "The risk" })),
    managing.map((column) => ({ ...column, topic: "Management" })),
  ];
}
