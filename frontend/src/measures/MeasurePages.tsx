import { PageTabs } from "../look/PageTabs";

const TABS = { measures: "Measures", "measures/options": "Whole options" };

export function MeasurePages() {
  return <PageTabs tabs={TABS} />;
}
