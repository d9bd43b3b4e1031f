import { Anchor, Box, Breadcrumbs, Group } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { pageOf } from "../../look/address";
import { useProjectId } from "../../projects/project";
import "./editor.css";

interface Props {
  title: string;
  /** The steps from the list of trees to what is shown. The last is the heading. */
  trail: ReactNode[];
  /** Beside the heading: who is here, the section, export. */
  heading: ReactNode;
  tools: ReactNode;
  panel: ReactNode;
  children: ReactNode;
}

/** An editor fills the window: a heading, a row of tools, the picture, and a panel beside it. */
export function EditorFrame({ title, trail, heading, tools, panel, children }: Props) {
  useDocumentTitle(`${title} · Tunnel Risk`);
  return (
    <div className="editor">
      <Group className="editor-heading" gap="xs">
        <Breadcrumbs className="editor-trail" separator="›" separatorMargin={6}>
          <Anchor component={Link} to={pageOf(useProjectId(), "trees")}>
            Trees
          </Anchor>
          {trail}
        </Breadcrumbs>
        {heading}
      </Group>
      <Group className="editor-tools" role="toolbar" aria-label="Tools" gap={4}>
        {tools}
      </Group>
      <Box className="editor-picture">{children}</Box>
      <Box component="aside" className="editor-panel" aria-label="Side panel">
        {panel}
      </Box>
    </div>
  );
}
