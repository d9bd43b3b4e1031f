import { Alert, Button, CopyButton, Group, TextInput } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  label: string;
  secret: string;
  onClose: () => void;
  /** What to do with it. */
  children: ReactNode;
}

/** A token or a link, of which the server keeps only the hash. */
export function Secret({ label, secret, onClose, children }: Props) {
  return (
    <Alert
      title="Copy it now: it is shown only this once"
      withCloseButton
      closeButtonLabel="Hide the secret"
      onClose={onClose}
    >
      <Group gap="xs" wrap="nowrap" mb={4}>
        <TextInput
          aria-label={label}
          size="xs"
          flex={1}
          readOnly
          value={secret}
          onFocus={(event) => event.target.select()}
        />
        {/* Over plain HTTP, a page may not write to the clipboard. */}
        {window.isSecureContext && (
          <CopyButton value={secret}>
            {({ copied, copy }) => <Button onClick={copy}>{copied ? "Copied" : "Copy"}</Button>}
          </CopyButton>
        )}
      </Group>
      {children}
    </Alert>
  );
}
