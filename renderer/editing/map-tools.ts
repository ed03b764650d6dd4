import {
  IconArrowsMove,
  IconCut,
  IconLine,
  IconMapPinPlus,
  IconMarquee2,
  IconPointer,
} from "@tabler/icons-react";
import { splitLink } from "../../model/edits/split-link";
import { addSite, connectSites, moveSites } from "../../model/edits/topology";
import { select, useSelection } from "../selection/store";
import { MAP_ORIGIN, selectOnMap, type MapTool } from "../workspace/map-tool";
import { addAndSelect } from "./actions";
import { applyEdit } from "./apply";

async function connect(a: string, b: string): Promise<void> {
  // The far end stays selected, so that further clicks draw a chain.
  if (await applyEdit((network) => connectSites(network, a, b))) select({ sites: [b] }, MAP_ORIGIN);
}

export const SELECTING_TOOLS: MapTool[] = [
  { id: "select", label: "Select", icon: IconPointer, drag: "pan" },
  {
    id: "box",
    label: "Select in a box",
    icon: IconMarquee2,
    drag: "box",
    hint: "Drag a box. Shift-drag does this with any tool.",
  },
];

export const EDITING_TOOLS: MapTool[] = [
  ...SELECTING_TOOLS,
  {
    id: "move",
    label: "Move sites",
    icon: IconArrowsMove,
    drag: "move",
    hint: "Drag a site. Selected sites move together.",
    onGesture: (gesture) =>
      gesture.kind === "move" && applyEdit((network) => moveSites(network, gesture.positions)),
  },
  {
    id: "add",
    label: "Add sites",
    icon: IconMapPinPlus,
    drag: "pan",
    hint: "Click where a site should be.",
    onPick(target, pick) {
      if (target?.kind === "sites") selectOnMap(target, pick);
      else void addAndSelect("sites", (network) => addSite(network, pick.position), MAP_ORIGIN);
    },
  },
  {
    id: "connect",
    label: "Connect sites",
    icon: IconLine,
    drag: "connect",
    hint: "Drag from site to site, or click them in turn.",
    onGesture: (gesture) => gesture.kind === "connect" && connect(gesture.a, gesture.b),
    onPick(target, pick) {
      const { sites } = useSelection.getState();
      if (target?.kind === "sites" && sites.size === 1 && !sites.has(target.id))
        void connect([...sites][0], target.id);
      else selectOnMap(target, pick);
    },
  },
  {
    id: "split",
    label: "Split a link",
    icon: IconCut,
    drag: "pan",
    hint: "Click a link where its new site should be.",
    onPick(target, pick) {
      if (target?.kind !== "links") selectOnMap(target, pick);
      else void addAndSelect("sites", (network) => splitLink(network, target.id, pick.position), MAP_ORIGIN);
    },
  },
];
