import { PageTabs } from "../look/PageTabs";

const TABS = {
  trees: "Trees",
  "trees/parameters": "Parameters",
  "trees/common-cause": "Common causes",
  "trees/missions": "Missions",
  "trees/operation": "Operation",
  "trees/library": "From libraries",
};

/** The lists of what the model holds. */
export function Model() {
  return <PageTabs tabs={TABS} />;
}
