import { useWindowEvent } from "@mantine/hooks";

/** Takes a file that is dropped anywhere on the page, which the browser would otherwise leave the page to show. */
export function useDroppedFile(take: (file: File) => void): void {
  useWindowEvent("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  useWindowEvent("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  });
}
