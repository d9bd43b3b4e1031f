import { AddressTabs } from "../look/PageTabs";

const TABS = {
  libraries: "Trees",
  "libraries/all": "Libraries",
  "libraries/proposals": "Proposals",
  "libraries/compare": "Compare projects",
};

export function LibraryPages() {
  return <AddressTabs tabs={TABS} addressOf={(page) => `/${page}`} />;
}
