import { NativeSelect } from "@mantine/core";
import { useEffect, useMemo, useState } from "react";
import { useScheme } from "../app/theme";
import { NetworkMap } from "../map/NetworkMap";
import type { NetworkMapProps } from "../map/types";
import { selectionOnMap } from "../selection/on-map";
import { clearSelection, select, toggleSelected, useSelection } from "../selection/store";
import { mapHandle } from "./map-handle";
import { useShownNetwork, useShownRun } from "./shown";
import classes from "./workspace.module.css";

const ORIGIN = "map";

const pick: NetworkMapProps["onPick"] = (target, { additive }) => {
  if (target && additive) toggleSelected(target.kind, target.id, ORIGIN);
  else if (target) select({ [target.kind]: [target.id] }, ORIGIN);
  else if (!additive) clearSelection();
};

export function MapPane() {
  const network = useShownNetwork();
  const overlays = useShownRun()?.result.view.overlays ?? [];
  const selection = useSelection();
  const onMap = useMemo(() => selectionOnMap(selection, network), [selection, network]);
  const [overlayId, setOverlayId] = useState<string>();
  const overlay =
    overlayId === "" ? null : (overlays.find(({ id }) => id === overlayId) ?? overlays[0] ?? null);

  useEffect(
    () =>
      useSelection.subscribe((chosen) => {
        if (chosen.origin === ORIGIN) return;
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
        onPick={pick}
      />
      {overlays.length > 0 && (
        <NativeSelect
          className={classes.mapTopRight}
          aria-label="Colour the map by"
          value={overlay?.id ?? ""}
          data={[
            ...overlays.map(({ id, title }) => ({ value: id, label: title })),
            { value: "", label: "No colouring" },
          ]}
          onChange={(event) => setOverlayId(event.currentTarget.value)}
        />
      )}
    </div>
  );
}
