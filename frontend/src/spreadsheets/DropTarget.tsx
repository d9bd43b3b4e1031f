import { Center, Overlay, Paper, Portal, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";
import { useDroppedFile } from "../pasting/useDroppedFile";
import { LazyDialog } from "./LazyDialog";

/** A dialog or a drawer that is open has the first claim to a file, as an attachment for one. */
function isFree(): boolean {
  return !document.querySelector("[role=dialog]");
}

/** Makes the whole page take a register file that is dropped on it. */
export function DropTarget({ invitation = "Drop the register to see how it will be read" }: { invitation?: string }) {
  const [file, setFile] = useState<File | null>(null);
  const [hovering, setHovering] = useState(false);
  useWindowEvent("dragenter", (event) => setHovering(isFree() && event.dataTransfer?.types.includes("Files") === true));
  useDroppedFile((dropped) => isFree() && setFile(dropped));
  const leave = () => setHovering(false);
  return (
    <>
      {hovering && (
        <Portal>
          <Overlay fixed backgroundOpacity={0.3} onDragLeave={leave} onDrop={leave} onMouseMove={leave}>
            <Center h="100%" style={{ pointerEvents: "none" }}>
              <Paper bd="2px dashed var(--ink-accent)" p="xl">
                <Text fw={600}>{invitation}</Text>
              </Paper>
            </Center>
          </Overlay>
        </Portal>
      )}
      {file && <LazyDialog file={file} onClose={() => setFile(null)} />}
    </>
  );
}
