import { Button, Group, Text, Textarea } from "@mantine/core";
import { type ClipboardEvent, useState } from "react";
import { FILE_KINDS, FileChoice } from "./FileChoice";
import { isBlock, KINDS, type Kind, type Source } from "./tables";

interface Props {
  kind: Kind;
  text: string;
  onChoose: (source: Source) => void;
}

export function SourceChoice({ kind, text, onChoose }: Props) {
  const [typed, setTyped] = useState(text);
  function onPaste(event: ClipboardEvent) {
    const pasted = event.clipboardData.getData("text/plain");
    if (typed === "" && isBlock(pasted)) onChoose(pasted);
  }
  return (
    <>
      <Text size="sm">{KINDS[kind].columns} Nothing is changed before you have seen the preview.</Text>
      <Textarea
        label="Paste a block from a spreadsheet, with or without its header"
        placeholder={KINDS[kind].example}
        classNames={{ input: "table-import-text" }}
        rows={7}
        wrap="off"
        data-autofocus
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onPaste={onPaste}
      />
      <Group>
        <Button disabled={typed.trim() === ""} onClick={() => onChoose(typed)}>
          Preview
        </Button>
      </Group>
      <FileChoice invitation={`Or drop ${FILE_KINDS} here.`} onChoose={onChoose} />
    </>
  );
}
