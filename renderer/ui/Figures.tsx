import { Tooltip } from "@mantine/core";
import { formatNumber } from "../../model/units";
import type { Figure } from "../../model/view";
import classes from "./ui.module.css";

/** A tile has room for about nine characters. */
const millions = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 5 });

/** With its unit, a longer value gets smaller type. */
const MOST_LARGE_CHARACTERS = 8.3;
/** And one longer still gets two tiles. */
const MOST_CHARACTERS = 11;

function textOf({ value, digits, unit }: Figure): string {
  if (typeof value !== "number") return value;
  return Math.abs(value) >= (unit ? 1e6 : 1e7)
    ? millions.format(value)
    : formatNumber(value, Math.abs(value) >= 1000 ? 0 : digits);
}

export function Figures({ figures }: { figures: readonly Figure[] }) {
  return (
    <dl className={classes.figures}>
      {figures.map((figure) => {
        const [{ label, unit = "", help, tone }, text] = [figure, textOf(figure)];
        return (
          <Tooltip key={label} label={help} disabled={!help}>
            <div
              className={classes.figure}
              data-tone={tone}
              data-tight={text.length + 0.7 * unit.length > MOST_LARGE_CHARACTERS ? "" : undefined}
              data-long={text.length + 0.7 * unit.length > MOST_CHARACTERS ? "" : undefined}
            >
              <dt>{label}</dt>
              <dd>
                {text}
                {unit && <small> {unit}</small>}
              </dd>
            </div>
          </Tooltip>
        );
      })}
    </dl>
  );
}
