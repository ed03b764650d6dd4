import { useEffect, useMemo } from "react";
import { useScheme } from "../app/theme";
import { FAILING_TOOLS } from "../failures/map-tools";
import { NetworkMap } from "../map/NetworkMap";
import { ROUTING_TOOL, useHandEdit } from "../plan/hand-edit";
import { useChosenStudy, useRuns } from "../runs/store";
import { selectionOnMap } from "../selection/on-map";
import { useSelection } from "../selection/store";
import { discTools } from "../sheets/discs";
import { mapHandle } from "./map-handle";
import { MAP_ORIGIN, selectBox, selectOnMap, type MapTool } from "./map-tool";
import { MapToolbar } from "./MapToolbar";
import { useOverlayChoice } from "./OverlayControls";
import { useShownMarks, useShownNetwork, useShownOverlays, useShowsWhatIf } from "./shown";
import { useWorkspace } from "./store";
import classes from "./workspace.module.css";

export function MapPane({ tools: sectionTools }: { tools: readonly MapTool[] }) {
  const isRouting = useHandEdit((state) => state.edit !== undefined);
  const study = useChosenStudy("plan");
  const isPlanning = useWorkspace((state) => state.section === "plan");
  const showsForm = useRuns((state) => !state.plan.run) && isPlanning;
  const usualTools = showsForm ? [...sectionTools, ...discTools(study)] : sectionTools;
  const tools = useShowsWhatIf() ? FAILING_TOOLS : isRouting ? [ROUTING_TOOL] : usualTools;
  const toolId = useWorkspace((state) => state.tool);
  const tool = tools.find(({ id }) => id === toolId) ?? tools[0];
  const network = useShownNetwork();
  const marks = useShownMarks();
  const selection = useSelection();
  const onMap = useMemo(() => selectionOnMap(selection, network), [selection, network]);
  const [overlay, overlayControls] = useOverlayChoice(useShownOverlays());

  useEffect(
    () =>
      useSelection.subscribe((chosen) => {
        if (chosen.origin === MAP_ORIGIN) return;
        const { sites, links } = selectionOnMap(chosen, network);
        const routed = chosen.routes.flatMap((route) => route.links);
        if (sites.size + links.size + routed.length > 0)
          mapHandle.current?.reveal({ sites: [...sites], links: [...links, ...routed] });
      }),
    [network],
  );

  return (
    <div className={classes.map}>
      <NetworkMap
        ref={mapHandle}
        network={network}
        scheme={useScheme()}
        selectedSites={onMap.sites}
        selectedLinks={onMap.links}
        routes={selection.routes}
        arcs={onMap.arcs}
        overlay={overlay}
        marks={marks}
        onPick={tool.onPick ?? selectOnMap}
        drag={tool.drag}
        onGesture={(gesture) => (gesture.kind === "box" ? selectBox(gesture) : tool.onGesture?.(gesture))}
      />
      <MapToolbar tools={tools} chosen={tool} />
      {overlayControls}
    </div>
  );
}
