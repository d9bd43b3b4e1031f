import { lazy } from "react";
import { PageTabs } from "../look/PageTabs";
import { useSnapshot } from "../sync/context";

const Start = lazy(async () => ({ default: (await import("./model/Start")).Start }));

const TABS = {
  face: "Before the work",
  "face/assess": "Assess",
  "face/log": "Log",
  "face/network": "Network",
  "face/model": "Model",
  "face/weights": "Weights",
};

export function FacePages() {
  return useSnapshot(({ copy }) => copy.face_models.length > 0) ? <PageTabs tabs={TABS} /> : <Start />;
}
