import { notifications } from "@mantine/notifications";

/** An edit that cannot be made. The message is for the user. */
export class Refused extends Error {}

/** Does it, or says why not. */
export function orSayWhy(act: () => void): void {
  try {
    act();
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    notifications.show({ color: "orange", message: error.message, autoClose: 8000 });
  }
}
