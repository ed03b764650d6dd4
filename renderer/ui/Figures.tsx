import { Tooltip } from "@mantine/core";
import { formatNumber } from "../../model/units";
import type { Figure } from "../../model/view";
import classes from "./ui.module.css";

/** A tile has room for about nine characters. */
const millions = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 5 });

export function Figures({ figures }: { figures: readonly Figure[] }) {
  return (
    <dl className={classes.figures}>
      {figures.map(({ label, value, unit, digits, help, tone }) => (
        <Tooltip key={label} label={help} disabled={!help}>
          <div
            className={classes.figure}
            data-tone={tone}
            data-long={typeof value === "string" && value.length > 12 ? "" : undefined}
          >
            <dt>{label}</dt>
            <dd>
              {typeof value !== "number"
                ? value
                : Math.abs(value) >= 1e7
                  ? millions.format(value)
                  : formatNumber(value, Math.abs(value) >= 1000 ? 0 : digits)}
              {unit && <small> {unit}</small>}
            </dd>
          </div>
        </Tooltip>
      ))}
    </dl>
  );
}
