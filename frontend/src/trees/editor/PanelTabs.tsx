import { Tabs } from "@mantine/core";
import type { ReactNode, Ref } from "react";

interface Props<Tab extends string> {
  tabs: Record<Tab, string>;
  editor: { tab: Tab; setTab: (tab: Tab) => void; focus: () => void; live: { overtaken: boolean } };
  ref: Ref<HTMLDivElement>;
  children: ReactNode;
}

/** The side panel's tabs. Esc hands the keys back to the picture. */
export function PanelTabs<Tab extends string>({ tabs, editor, ref, children }: Props<Tab>) {
  return (
    <Tabs
      ref={ref}
      className={editor.live.overtaken ? "overtaken" : undefined}
      value={editor.tab}
      onChange={(chosen) => editor.setTab(chosen as Tab)}
      onKeyDown={(event) => event.key === "Escape" && editor.focus()}
    >
      <Tabs.List grow pos="sticky" top={0} bg="white" style={{ zIndex: 3, flexWrap: "nowrap" }}>
        {Object.entries<string>(tabs).map(([value, label]) => (
          <Tabs.Tab key={value} value={value} px={4} h={39} fz="xs">
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={editor.tab} p="sm">
        {children}
      </Tabs.Panel>
    </Tabs>
  );
}

export function counting(word: string, count = 0): string {
  return count > 0 ? `${word} ${count}` : word;
}
