/** Link prices in a planner's terms: where more capacity helps most. */
import type { LinkPrice } from "../details";
import { formatNumber } from "../../../model/units";
import type { Overlay, Table } from "../../../model/view";
import type { LinkLoad } from "./loads";

/** A price below this share of the highest is noise from the approximation. */
const LEAST_SHARE = 0.01;

export interface CapacityView {
  table: Table;
  overlays: Overlay[];
  notes: string[];
}

export function capacityView(
  linkPrices: readonly LinkPrice[],
  loads: readonly LinkLoad[],
  fewest: boolean,
): CapacityView {
  const byLink = new Map(linkPrices.map(({ link, ab, ba }) => [link, ab + ba]));
  const prices = [...byLink.values()];
  // For fewest channels only the ratios of the prices mean anything.
  const scale = fewest ? 100 / prices.reduce((sum, price) => sum + price, 0) : 1;
  const highest = scale * prices.reduce((most, price) => Math.max(most, price), 0);
  const scarce = loads
    .map((load) => ({ ...load, worth: scale * (byLink.get(load.link.id) ?? 0) }))
    .filter(({ worth }) => worth > LEAST_SHARE * highest)
    .sort((one, other) => other.worth - one.worth);
  const [label, unit, digits] = fewest
    ? ["Share of bottleneck", "%", 1]
    : ["Gain per channel", "circuits", 2];
  const table: Table = {
    id: "capacity",
    title: "Where capacity helps",
    columns: [
      { label: "Link", kind: "text" },
      { label, kind: "number", unit, digits },
      { label: "Channels", kind: "number", digits: 0 },
      { label: "Used", kind: "number", digits: 0 },
    ],
    rows: scarce.map((load) => ({
      cells: [load.label, load.worth, load.channels, load.used],
      focus: { links: [load.link.id] },
    })),
    empty: "No link was shown to limit the result.",
  };
  if (scarce.length === 0) return { table, overlays: [], notes: [] };

  const worthOf = new Map(scarce.map(({ link, worth }) => [link.id, worth]));
  const links = loads.map(({ link: { id } }) => {
    const value = worthOf.get(id) ?? 0;
    const amount = formatNumber(value, digits);
    const text = fewest
      ? `${amount}% of the bottleneck`
      : `One more channel adds up to ${amount} to the bound on circuits`;
    return { id, value, text: value > 0 ? text : "Not a bottleneck" };
  });
  const note = fewest
    ? "“Where capacity helps” lists the links that together force the bound on channels. A parallel link helps most where the share is highest."
    : "“Where capacity helps” gives the most by which one more channel on a link raises the bound on circuits, whatever their priority. Links in series may have to grow together.";
  return {
    table,
    overlays: [{ id: "capacity", title: table.title, unit, min: 0, max: highest, links }],
    notes: [note],
  };
}
