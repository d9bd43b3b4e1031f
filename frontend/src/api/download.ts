import { ApiError, sendRequest } from "./client";

/** Saves what an address answers under the name that it gives. A refusal is thrown, where a plain link would show JSON. */
export async function download(address: string): Promise<void> {
  const response = await sendRequest(new Request(address));
  if (!response.ok) throw new ApiError(response.status, await response.json().catch(() => ({})));
  const [, encoded, plain] =
    /filename\*=utf-8''([^;]+)|filename="([^"]+)"/i.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = encoded ? decodeURIComponent(encoded) : (plain ?? "");
  link.click();
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
