import { Drawer, Group, Tabs, TextInput } from "@mantine/core";
import { type ReactNode, Suspense, useEffect, useState } from "react";
import { shown } from "../api/rows";
import { Attachments } from "../attachments/Attachments";
import { useAttachments } from "../attachments/files";
import { AcceptDialog } from "../cycle/AcceptDialog";
import { RiskCycle } from "../cycle/RiskCycle";
import { DeleteRow } from "../editing/DeleteButton";
import { type Unsaved, useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { LinkedLines } from "../fmeca/LinkedLines";
import { RowHistory } from "../history/RowHistory";
import { useChoice } from "../look/address";
import { Loading } from "../look/states";
import { useCanEdit } from "../projects/project";
import { BLANK_RISK, nextReference, type Risk } from "../register/risks";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { Comments } from "../together/Comments";
import { useThreads } from "../together/threads";
import { counting } from "../trees/editor/PanelTabs";
import { Assessment } from "./Assessment";
import { DeepenDialog, type Deepened } from "./DeepenDialog";
import { Details } from "./Details";
import { Neighbours } from "./Neighbours";
import type { RiskDraft } from "./SideFrame";
import { withoutEmptyAmounts } from "./sides";
import { UnsavedDialog } from "./UnsavedDialog";
import "./risk.css";

interface Props {
  risk?: Risk;
  /** What a new risk begins with. */
  start?: Partial<Risk>;
  /** The rows that previous and next step through, if not the whole register. */
  among?: readonly Risk[];
  onClose: () => void;
}

function useRiskDraft({ risk, start, onClose }: Props): RiskDraft {
  const [{ risks }, { save, project, keyOf }] = [useWorkingCopy(), useWrites()];
  const row = risk ?? { ...BLANK_RISK, ...start, name: nextReference(risks) };
  async function write(changes: Partial<Unsaved<"risks">>, seen: Unsaved<"risks">) {
    if (risk) return save(update("risks", seen as Risk, withoutEmptyAmounts(changes)));
    await save(creation("risks", withoutEmptyAmounts({ ...row, ...changes })));
    onClose();
  }
  return useDraft<Unsaved<"risks">>(row, write, risk && `${project}.risks.${keyOf(risk.id)}`);
}

/** Everything about one risk. It adds a risk if none is given. */
export function RiskDrawer(props: Props) {
  const { risk, among, onClose } = props;
  const [draft, canEdit, { risks }] = [useRiskDraft(props), useCanEdit(), useWorkingCopy()];
  const [[linked, link], [, open], [unlinked, setUnlinked]] = [useChoice("tab"), useChoice("risk"), useState("")];
  const [leaving, setLeaving] = useState<{ go: () => void } | null>(null);
  const [asked, setAsked] = useState<Deepened | "acceptance" | null>(null);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus({ preventScroll: true }), [opener]);

  const leave = (go: () => void) => (draft.changed ? setLeaving({ go }) : go());
  // Esc reaches the drawer too when it is meant for a dialog above it.
  const close = () => document.querySelector(".mantine-Modal-content") ?? leave(onClose);
  // Both dialogs work on the stored row.
  const ask =
    risk && canEdit
      ? async (what: typeof asked) => (!draft.changed || (await draft.save())) && setAsked(what)
      : undefined;

  const form = (fields: ReactNode) => (
    <Form
      draft={draft}
      readOnly={!canEdit}
      action={risk ? undefined : "Add the risk"}
      aside={risk && <DeleteRow collection="risks" row={risk} name={shown(risk)} />}
    >
      <Group gap="xs" wrap="nowrap">
        <TextInput label="Reference" w={130} {...draft.text("name")} />
        <TextInput label="Title" flex={1} data-autofocus={!risk || undefined} {...draft.text("label")} />
      </Group>
      <Suspense fallback={<Loading />}>{fields}</Suspense>
    </Form>
  );
  const onRow = ({ collection, row }: { collection: string; row: number }) =>
    collection === "risks" && row === risk?.id;
  const [files, threads] = [useAttachments("risks", risk?.id), useThreads().filter(onRow)];
  const tabs: Record<string, [string, ReactNode]> = {
    assessment: ["Assessment", form(<Assessment risk={risk} draft={draft} onDeepen={ask} />)],
    details: [
      "Details",
      form(
        <>
          <Details draft={draft} onAccept={ask && (() => ask("acceptance"))} />
          {risk && <LinkedLines field="risk" name={risk.name} />}
        </>,
      ),
    ],
    ...(risk && {
      management: ["Management", <RiskCycle key="management" risk={risk} />],
      files: [counting("Files", files.length), <Attachments key="files" collection="risks" row={risk.id} />],
      comments: [
        counting("Comments", threads.filter(({ resolved }) => !resolved).length),
        <Comments key="comments" collection="risks" row={risk.id} />,
      ],
      history: ["History", <RowHistory key="history" collection="risks" row={risk} />],
    }),
  };
  const tab = Object.keys(tabs).find((name) => name === (risk ? linked : unlinked)) ?? "assessment";

  return (
    <Drawer.Root opened position="right" size={980} onClose={close}>
      <Drawer.Overlay backgroundOpacity={0.2} />
      <Drawer.Content className="risk-drawer">
        <Drawer.Header>
          <Drawer.Title tabIndex={-1} data-autofocus={risk && true}>
            {risk ? [`Risk ${risk.name}`, risk.label].filter(Boolean).join(": ") : "New risk"}
          </Drawer.Title>
          {risk && <Neighbours risk={risk} among={among ?? risks} onOpen={(name) => leave(() => open(name))} />}
          <Drawer.CloseButton aria-label="Close" />
        </Drawer.Header>
        <Drawer.Body>
          <Tabs value={tab} onChange={(name) => (risk ? link(name) : setUnlinked(name ?? ""))}>
            <Tabs.List>
              {Object.entries(tabs).map(([name, [title]]) => (
                <Tabs.Tab key={name} value={name}>
                  {title}
                </Tabs.Tab>
              ))}
              {risk && draft.changed && <span className="unsaved">Not saved yet</span>}
            </Tabs.List>
            <Tabs.Panel value={tab} pt="sm">
              <Suspense fallback={<Loading />}>{tabs[tab]?.[1]}</Suspense>
            </Tabs.Panel>
          </Tabs>
        </Drawer.Body>
      </Drawer.Content>
      {leaving && <UnsavedDialog draft={draft} onLeave={leaving.go} onClose={() => setLeaving(null)} />}
      {risk && asked === "acceptance" && <AcceptDialog risks={[risk]} onClose={() => setAsked(null)} />}
      {risk && asked && asked !== "acceptance" && (
        <DeepenDialog risk={risk} {...asked} onClose={() => setAsked(null)} />
      )}
    </Drawer.Root>
  );
}
