import type { DragPreview } from "./gestures";
import classes from "./NetworkMap.module.css";

export function DragPreviewLayer({
  preview: { box, circle, lines, dots },
  colour,
}: {
  preview: DragPreview;
  colour: string;
}) {
  return (
    <svg className={classes.preview} stroke={colour} fill={colour} strokeWidth={1.5} aria-hidden>
      {box && <path d={`M${box[0].x} ${box[0].y}H${box[1].x}V${box[1].y}H${box[0].x}Z`} fillOpacity={0.12} />}
      {circle && (
        <g transform={`translate(${circle.centre.x} ${circle.centre.y})`}>
          <circle r={circle.radius} fillOpacity={0.12} />
          <text y={-circle.radius - 6} stroke="none" textAnchor="middle" fontWeight={600}>
            {circle.label}
          </text>
        </g>
      )}
      {lines && (
        <path d={lines.map(([a, b]) => `M${a.x} ${a.y}L${b.x} ${b.y}`).join("")} strokeDasharray="5 4" />
      )}
      {dots?.map(({ x, y }, index) => (
        <circle key={index} cx={x} cy={y} r={5} />
      ))}
    </svg>
  );
}
