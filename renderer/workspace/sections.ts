import {
  IconArrowsExchange,
  IconBolt,
  IconColumns,
  IconFileText,
  IconRoute,
  IconTopologyStar3,
  type Icon,
} from "@tabler/icons-react";
import type { ComponentType } from "react";
import { CompareDock } from "../compare/CompareDock";
import { ComparePanel } from "../compare/ComparePanel";
import { EDITING_TOOLS, SELECTING_TOOLS } from "../editing/map-tools";
import { FailuresDock } from "../failures/FailuresDock";
import { FailuresPanel } from "../failures/FailuresPanel";
import { NetworkDock } from "../network/NetworkDock";
import { NetworkPanel } from "../network/NetworkPanel";
import { PlanDock } from "../plan/PlanDock";
import { PlanPanel } from "../plan/PlanPanel";
import { ReportPanel } from "../reports/ReportPanel";
import { ReportPreview } from "../reports/ReportPreview";
import { TrafficDock } from "../traffic/TrafficDock";
import { TrafficPanel } from "../traffic/TrafficPanel";
import type { MapTool } from "./map-tool";
import type { SectionId } from "./store";

type Section = {
  label: string;
  icon: Icon;
  /** At the right, above the inspector. */
  Panel: ComponentType;
} &
  /** The dock is below the map. */
  (
    | { Dock: ComponentType; tools: readonly MapTool[] }
    /** In place of both. */
    | { Page: ComponentType }
  );

export const SECTIONS: Record<SectionId, Section> = {
  network: {
    label: "Network",
    icon: IconTopologyStar3,
    Panel: NetworkPanel,
    Dock: NetworkDock,
    tools: EDITING_TOOLS,
  },
  traffic: {
    label: "Traffic",
    icon: IconArrowsExchange,
    Panel: TrafficPanel,
    Dock: TrafficDock,
    tools: SELECTING_TOOLS,
  },
  plan: { label: "Plan", icon: IconRoute, Panel: PlanPanel, Dock: PlanDock, tools: SELECTING_TOOLS },
  failures: {
    label: "Failures",
    icon: IconBolt,
    Panel: FailuresPanel,
    Dock: FailuresDock,
    tools: SELECTING_TOOLS,
  },
  compare: {
    label: "Compare",
    icon: IconColumns,
    Panel: ComparePanel,
    Dock: CompareDock,
    tools: SELECTING_TOOLS,
  },
  reports: { label: "Reports", icon: IconFileText, Panel: ReportPanel, Page: ReportPreview },
};
