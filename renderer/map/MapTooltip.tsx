import type { Hover } from "./controller";
import { describeTarget } from "./describe";
import classes from "./NetworkMap.module.css";
import type { NetworkMapProps } from "./types";

const GAP_PX = 14;

export function MapTooltip({
  hover,
  network,
  overlay,
}: { hover: Hover } & Pick<NetworkMapProps, "network" | "overlay">) {
  const description = describeTarget(hover, network, overlay);
  if (!description) return null;
  const { pointer, size } = hover;
  // It opens towards the middle of the map, where there is room.
  const place = {
    ...(pointer.x < size.width * 0.6
      ? { left: pointer.x + GAP_PX }
      : { right: size.width - pointer.x + GAP_PX }),
    ...(pointer.y < size.height * 0.6
      ? { top: pointer.y + GAP_PX }
      : { bottom: size.height - pointer.y + GAP_PX }),
  };
  return (
    <div className={classes.tooltip} style={place} role="tooltip">
      <strong>{description.title}</strong>
      {description.lines.map((line, index) => (
        <div key={index} className={classes.detail}>
          {line}
        </div>
      ))}
      {description.reading && <div>{description.reading}</div>}
    </div>
  );
}
