import { PageTabs } from "../look/PageTabs";

const TABS = {
  estimates: "Experts",
  "estimates/ground": "Ground",
  "estimates/back-analysis": "Back-analysis",
};

/** The pages on which a parameter's value is worked out. */
export function EstimatePages() {
  return <PageTabs tabs={TABS} />;
}
