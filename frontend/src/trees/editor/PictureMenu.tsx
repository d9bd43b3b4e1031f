import { memo } from "react";
import { DownloadMenu } from "../../sync/DownloadMenu";

const FORMS: Record<string, Record<string, string>> = {
  "SVG picture": { type: "svg" },
  "PNG picture": { type: "png" },
  "PDF, A4 pages": { type: "pdf", paper: "a4" },
  "PDF, A3 pages": { type: "pdf", paper: "a3" },
  "PDF, Letter pages": { type: "pdf", paper: "letter" },
};

interface Props {
  tree: "fault-tree" | "event-tree";
  /** Which tree, and for which section. Nulls are left out. */
  query: Record<string, string | null>;
}

export function PictureMenu({ tree, query }: Props) {
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== null);
  return <FormMenu picture={`${tree}/?${new URLSearchParams(given)}`} />;
}

const FormMenu = memo(function FormMenu({ picture: path }: { picture: string }) {
  const files = Object.entries(FORMS).map(([label, form]) => [label, `pictures/${path}&${new URLSearchParams(form)}`]);
  return <DownloadMenu files={Object.fromEntries(files)} />;
});
