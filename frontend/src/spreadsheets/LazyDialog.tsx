import { lazy, Suspense } from "react";
import type { DialogProps } from "./RegisterDialog";

const RegisterDialog = lazy(() => import("./RegisterDialog"));

export function LazyDialog(props: DialogProps) {
  return (
    <Suspense>
      <RegisterDialog {...props} />
    </Suspense>
  );
}
