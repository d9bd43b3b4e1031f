import { PageTabs } from "../look/PageTabs";

const TABS = {
  register: "Risks",
};

/** The register, and the pages that look at its risks in other ways. */
export function RegisterPages() {
  return <PageTabs tabs={TABS} />;
}
