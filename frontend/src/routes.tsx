import type { ComponentType } from "react";
import { createBrowserRouter, Navigate } from "react-router";
import { Entrance } from "./accounts/Entrance";
import { EstimatePages } from "./estimates/EstimatePages";
import { FacePages } from "./face/FacePages";
import { LibraryPages } from "./library/LibraryPages";
import { Loading, NotFound, RouteFailure } from "./look/states";
import { MeasurePages } from "./measures/MeasurePages";
import { RegisterPages } from "./register/RegisterPages";
import { SettingsPages } from "./settings/SettingsPages";
import { Model } from "./trees/Model";
import { Lobby } from "./workspace/Lobby";
import { Workspace } from "./workspace/Workspace";

/** A page whose code is fetched when it is first shown. */
function page<Name extends string>(path: string, name: Name, load: () => Promise<Record<Name, ComponentType>>) {
  const lazy = async () => ({ Component: (await load())[name] as ComponentType });
  return { ...(path ? { path } : { index: true }), lazy, ErrorBoundary: RouteFailure };
}

export const router = createBrowserRouter([
  { ...page("join", "Join", () => import("./invitations/Join")), HydrateFallback: Loading },
  {
    Component: Entrance,
    HydrateFallback: Loading,
    ErrorBoundary: RouteFailure,
    children: [
      {
        Component: Lobby,
        children: [
          page("", "ProjectList", () => import("./projects/ProjectList")),
          page("my-work", "MyWork", () => import("./cycle/MyWork")),
          {
            path: "libraries",
            Component: LibraryPages,
            children: [
              page("", "Browse", () => import("./library/Browse")),
              page("entries/:entry", "EntryPage", () => import("./library/EntryPage")),
              page("all", "LibraryList", () => import("./library/LibraryList")),
              page("all/:library", "LibraryPage", () => import("./library/LibraryPage")),
              page("proposals", "Proposals", () => import("./library/Proposals")),
              page("proposals/:proposal", "ProposalPage", () => import("./library/ProposalPage")),
              page("compare", "Comparison", () => import("./library/Comparison")),
            ],
          },
          page("account", "AccountPage", () => import("./accounts/AccountPage")),
          page("projects/:project/questions", "Questions", () => import("./estimates/answering/Questions")),
          page("portfolio", "Portfolio", () => import("./review/Portfolio")),
          page("projects/:project/baselines/:baseline?", "BaselinePage", () => import("./review/BaselinePage")),
          { path: "*", Component: NotFound },
        ],
      },
      {
        path: "projects/:project",
        Component: Workspace,
        ErrorBoundary: RouteFailure,
        children: [
          { index: true, element: <Navigate to="overview" replace /> },
          page("overview", "Overview", () => import("./overview/Overview")),
          {
            path: "register",
            Component: RegisterPages,
            children: [
              page("", "Register", () => import("./register/Register")),
              page("actions", "Actions", () => import("./cycle/Actions")),
              page("triggers", "Triggers", () => import("./cycle/Triggers")),
              page("occurrences", "Occurrences", () => import("./cycle/Occurrences")),
              page("matrix", "MatrixPage", () => import("./matrix/MatrixPage")),
              page("matrix/scales", "ScalesPage", () => import("./matrix/editor/ScalesPage")),
              page("fmeca", "Fmeca", () => import("./fmeca/Fmeca")),
            ],
          },
          page("alignment", "Alignment", () => import("./alignment/Alignment")),
          {
            path: "trees",
            Component: Model,
            children: [
              page("", "TreeList", () => import("./trees/TreeList")),
              page("parameters", "Parameters", () => import("./trees/Parameters")),
              page("common-cause", "CommonCause", () => import("./trees/CommonCause")),
              page("missions", "Missions", () => import("./missions/Missions")),
              page("operation", "Operation", () => import("./operation/Operation")),
              page("library", "Takings", () => import("./library/project/Takings")),
            ],
          },
          page("trees/fault-tree", "FaultTreeEditor", () => import("./trees/fault-tree/FaultTreeEditor")),
          page("trees/event-tree", "EventTreeEditor", () => import("./trees/event-tree/EventTreeEditor")),
          {
            path: "estimates",
            Component: EstimatePages,
            children: [
              page("", "RoundList", () => import("./estimates/RoundList")),
              page("rounds/:round", "RoundPage", () => import("./estimates/round/RoundPage")),
              page("ground", "Ground", () => import("./ground/Ground")),
              page("back-analysis", "BackAnalyses", () => import("./experience/BackAnalyses")),
            ],
          },
          page("results", "Results", () => import("./results/Results")),
          {
            path: "measures",
            Component: MeasurePages,
            children: [
              page("", "Measures", () => import("./measures/Measures")),
              page("options", "Options", () => import("./measures/Options")),
            ],
          },
          {
            path: "face",
            Component: FacePages,
            children: [
              page("", "Plan", () => import("./face/Plan")),
              page("assess", "Assess", () => import("./face/Assess")),
              page("log", "Log", () => import("./face/log/Log")),
              page("log/:assessment", "AssessmentPage", () => import("./face/log/AssessmentPage")),
              page("network", "NetworkPage", () => import("./face/NetworkPage")),
              page("model", "ModelPage", () => import("./face/model/ModelPage")),
              page("weights", "Weights", () => import("./face/model/Weights")),
            ],
          },
          page("review", "Review", () => import("./review/Review")),
          page("history", "History", () => import("./history/History")),
          page("rows/:collection/:row", "RowLink", () => import("./notifications/RowLink")),
          {
            path: "settings",
            Component: SettingsPages,
            children: [
              page("", "Settings", () => import("./settings/Settings")),
              page("insurance", "InsurancePage", () => import("./settings/InsurancePage")),
              page("criteria", "CriteriaPage", () => import("./settings/CriteriaPage")),
            ],
          },
        ],
      },
    ],
  },
]);
