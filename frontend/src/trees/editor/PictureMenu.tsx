import { memo } from "react";
import { DownloadMenu } from "../../sync/DownloadMenu";

const FORMS: Record<string, Record<string, string>> = {
  "SVG picture": { type: "svg" },
  "PNG picture": { type: "png" },
  "PDF, A4 pages": { type: "pdf", paper: "a4" },
  "PDF, A3 pages": { type: "pdf", paper: "a3" },
  "PDF, Letter pages": { type: "pdf", paper: "letter" },
};

export interface PictureProps {
  tree: "fault-tree" | "event-tree";
  /** Which tree, and for which section. Nulls are left out. */
  query: Record<string, string | null>;
}

export function searchOf(query: PictureProps["query"]): string {
  return `${new URLSearchParams(Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== null))}`;
}

export function PictureMenu({ tree, query }: PictureProps) {
  return <FormMenu tree={tree} search={searchOf(query)} />;
}

const FormMenu = memo(function FormMenu({ tree, search }: Pick<PictureProps, "tree"> & { search: string }) {
  const files = Object.entries(FORMS).map(([label, form]) => [label, `pictures/${tree}/?${search}&${searchOf(form)}`]);
  if (tree === "fault-tree")
    files.push(["Galileo (.dft)", `galileo/?${search}`], ["Petri net (.pnml)", `pnml/?${search}`]);
  return <DownloadMenu files={Object.fromEntries(files)} />;
});
