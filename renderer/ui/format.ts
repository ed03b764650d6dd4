import { formatNumber } from "../../model/units";

export { capitalised } from "../../model/units";

const moments = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function formatMoment(iso: string): string {
  return moments.format(new Date(iso));
}

export function withUnit(value: number | undefined, unit: string, digits?: number): string | undefined {
  return value === undefined ? undefined : `${formatNumber(value, digits)} ${unit}`;
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}
