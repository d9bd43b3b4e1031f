import { PageTabs } from "../look/PageTabs";

const TABS = {
  register: "Risks",
  "register/matrix": "Matrix",
  "register/actions": "Actions",
  "register/triggers": "Triggers",
  "register/occurrences": "Occurrences",
  "register/fmeca": "FMECA",
};

/** The register, and the pages that look at its risks in other ways. */
export function RegisterPages() {
  return <PageTabs tabs={TABS} />;
}
