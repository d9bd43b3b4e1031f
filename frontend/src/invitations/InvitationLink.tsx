import { Secret } from "../accounts/Secret";
import type { Schemas } from "../api/client";
import { moment } from "../look/numbers";

export type Issued = Schemas["IssuedInvitation"];

export function InvitationLink({ issued, onClose }: { issued: Issued; onClose: () => void }) {
  const { origin, hostname } = window.location;
  return (
    <Secret label={`Link for ${issued.name}`} secret={`${origin}/join#${issued.token}`} onClose={onClose}>
      Send this link to {issued.name} yourself. It works for one person, until {moment(issued.expires_at)}.
      {["localhost", "127.0.0.1", "[::1]"].includes(hostname) &&
        " This address opens only on this computer: for a phone, the server needs an address on a network."}
    </Secret>
  );
}
