import { ActionIcon } from "@mantine/core";
import { IconFocusCentered, IconMinus, IconPlus } from "@tabler/icons-react";
import { useEffect, useImperativeHandle, useLayoutEffect, useRef, useState } from "react";
import { PALETTES } from "../../drawing/map/colours";
import { nextTask } from "../../model/steps";
import { SavePictureMenu } from "../pictures/SavePictureMenu";
import { MapController, type Hover } from "./controller";
import { DragPreviewLayer } from "./DragPreviewLayer";
import type { DragPreview } from "./gestures";
import { detectGraphics } from "./graphics";
import { Legend } from "./Legend";
import { MapTooltip } from "./MapTooltip";
import { ZOOM_STEP } from "./navigation";
import classes from "./NetworkMap.module.css";
import type { NetworkMapProps } from "./types";

/** Fills its positioned parent. */
export function NetworkMap({ ref, ...props }: NetworkMapProps) {
  const root = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  const controller = useRef<MapController>(null);
  const [hover, setHover] = useState<Hover | null>(null);
  const [preview, setPreview] = useState<DragPreview | null>(null);
  const [hasBegun, setHasBegun] = useState(false);
  const [graphics] = useState(detectGraphics);

  useLayoutEffect(() => {
    if (!root.current || !surface.current) return undefined;
    const map = (controller.current = new MapController(surface.current, setHover, setPreview));
    Object.assign(root.current, { probe: map.probe });
    return () => map.dispose();
  }, []);
  // Laying out a large network is too much for the task that builds the rest of the window.
  useEffect(() => void nextTask().then(() => setHasBegun(true)), []);
  useLayoutEffect(() => {
    if (hasBegun) controller.current?.update(props);
  });
  useImperativeHandle(
    ref,
    () => ({ fit: () => controller.current?.fit(), reveal: (items) => controller.current?.reveal(items) }),
    [],
  );

  return (
    <div
      ref={root}
      className={classes.map}
      style={{ background: PALETTES[props.scheme].paper }}
      data-testid="map"
    >
      <div
        ref={surface}
        className={classes.surface}
        role="application"
        aria-label="Network map. Arrow keys pan, plus and minus zoom, 0 shows the whole network."
        tabIndex={0}
      />
      {preview && <DragPreviewLayer preview={preview} colour={PALETTES[props.scheme].selection} />}
      <Legend {...props} />
      {graphics === "none" && (
        <p className={classes.notice} role="status">
          WebGL is not available, so large networks may draw slowly.
        </p>
      )}
      <ActionIcon.Group orientation="vertical" className={classes.buttons} data-covers-map>
        <MapButton
          label="Zoom in"
          icon={IconPlus}
          onClick={() => controller.current?.navigation.zoomBy(ZOOM_STEP)}
        />
        <MapButton
          label="Zoom out"
          icon={IconMinus}
          onClick={() => controller.current?.navigation.zoomBy(1 / ZOOM_STEP)}
        />
        <MapButton label="Fit network" icon={IconFocusCentered} onClick={() => controller.current?.fit()} />
        <SavePictureMenu
          label="Save the map as a picture"
          name={`${props.network.name} ${props.overlay?.title ?? "map"}`}
          draw={() => controller.current?.picture()}
          variant="default"
          color={undefined}
          size={30}
        />
      </ActionIcon.Group>
      {hover && <MapTooltip hover={hover} network={props.network} overlay={props.overlay} />}
    </div>
  );
}

function MapButton({
  label,
  icon: Icon,
  onClick,
}: {
  label: string;
  icon: typeof IconPlus;
  onClick(): void;
}) {
  return (
    <ActionIcon variant="default" size={30} aria-label={label} title={label} onClick={onClick}>
      <Icon size={16} stroke={1.8} />
    </ActionIcon>
  );
}
