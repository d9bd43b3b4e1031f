import { PageTabs } from "../look/PageTabs";

const TABS = { settings: "General", "settings/insurance": "Insurance", "settings/criteria": "Risk to people" };

export function SettingsPages() {
  return <PageTabs tabs={TABS} />;
}
