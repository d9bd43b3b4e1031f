import { ApiError, sendRequest } from "./client";

/** A refusal is thrown, where a plain link would show JSON. */
export async function fetchFile(address: string): Promise<Response> {
  const response = await sendRequest(new Request(address));
  if (!response.ok) throw new ApiError(response.status, await response.json().catch(() => ({})));
  return response;
}

/** Saves what an address answers under the name that it gives. */
export async function download(address: string): Promise<void> {
  const response = await fetchFile(address);
  const [, encoded, plain] =
    /filename\*=utf-8''([^;]+)|filename="([^"]+)"/i.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
  saveFile(await response.blob(), encoded ? decodeURIComponent(encoded) : (plain ?? ""));
}

export function saveFile(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
