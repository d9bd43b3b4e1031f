import { useSuspenseQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import { answer, api, type Schemas } from "../api/client";
import { SESSION_KEY } from "../api/queries";

export function useSession(): Schemas["Session"] {
  return useSuspenseQuery({ queryKey: SESSION_KEY, queryFn: () => answer(api.GET("/api/v1/session/")) }).data;
}

export const AccountContext = createContext<Schemas["Account"] | null>(null);

/** Whose page this is. It stays the same while an expired login is renewed. */
export function useAccount(): Schemas["Account"] {
  const account = use(AccountContext);
  if (!account) throw new Error("This page needs an account.");
  return account;
}

export async function signOut(): Promise<void> {
  await answer(api.DELETE("/api/v1/session/"));
  window.location.assign("/"); // A new page holds nothing of this account.
}
