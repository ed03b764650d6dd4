import { Tooltip } from "@mantine/core";
import { formatNumber } from "../../model/units";
import type { Figure } from "../../model/view";
import classes from "./ui.module.css";

export function Figures({ figures }: { figures: readonly Figure[] }) {
  return (
    <dl className={classes.figures}>
      {figures.map(({ label, value, unit, digits, help, tone }) => (
        <Tooltip key={label} label={help} disabled={!help}>
          <div
            className={classes.figure}
            data-tone={tone}
            data-long={String(value).length > 12 && typeof value === "string" ? "" : undefined}
          >
            <dt>{label}</dt>
            <dd>
              {typeof value === "number" ? formatNumber(value, digits) : value}
              {unit && <small> {unit}</small>}
            </dd>
          </div>
        </Tooltip>
      ))}
    </dl>
  );
}
