import { endsLabel, itemLabel, siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Column, FocusRoute, Table } from "../../model/view";
import { linkCostUnit } from "../cost-unit";
import { textColumn } from "../view-parts";
import type { RingDetails } from "./details";
import type { Pair, RingData } from "./read";

/** Rows carry their routes only while all of them together have no more links than this. */
const MOST_DRAWN = 200_000;

const channels = (label: string): Column => ({ label, kind: "number", unit: "channels", digits: 2 });

export function routingTable(
  network: Network,
  data: RingData,
  details: RingDetails,
  whole: number[] | null,
): Table {
  const routesOf = ({ a, b, channels }: Pair, clockwise: number): FocusRoute[] => {
    const { links } = details;
    if (links.length * data.pairs.length > MOST_DRAWN) return [];
    const ways = [
      ...(clockwise > 0 ? [links.slice(a, b)] : []),
      ...(clockwise < channels ? [[...links.slice(b), ...links.slice(0, a)].reverse()] : []),
    ];
    return ways.map((way) => ({ role: "working", links: way }));
  };
  const rows = data.pairs.map((pair, at) => {
    const { a, b, channels: all } = details.pairs[at];
    const clockwise = details.pairs[at].clockwise!;
    return {
      isSplit: clockwise > 0 && clockwise < all,
      cells: [
        siteLabel(network, a),
        siteLabel(network, b),
        all,
        clockwise,
        all - clockwise,
        ...(whole ? [whole[at], all - whole[at]] : []),
      ],
      focus: { sites: [a, b], routes: routesOf(pair, clockwise) },
    };
  });
  return {
    id: "routing",
    title: "Each way round",
    columns: [
      textColumn("From"),
      textColumn("To"),
      ...["Demand", "Clockwise", "Anticlockwise"].map(channels),
      ...(whole ? ["Whole, clockwise", "Whole, anticlockwise"].map(channels) : []),
    ],
    rows: rows
      .sort((one, other) => Number(other.isSplit) - Number(one.isSplit))
      .map(({ cells, focus }) => ({ cells, focus })),
    empty: "No demand has both ends on the ring.",
  };
}

export function linksTable(
  network: Network,
  data: RingData,
  prices: number[],
  loads: number[],
  whole: number[] | null,
): Table {
  return {
    id: "links",
    title: "Links, clockwise",
    columns: [
      textColumn("Link"),
      channels("Installed"),
      channels("Load"),
      ...(whole ? [channels("Whole load")] : []),
      { label: "Price of a channel", kind: "number", unit: linkCostUnit(network, data.links).perChannel },
    ],
    comparedColumns: [2],
    rows: data.links.map(({ id }, link) => ({
      cells: [
        itemLabel(network, "links", id),
        data.capacities[link],
        loads[link],
        ...(whole ? [whole[link]] : []),
        prices[link],
      ],
      focus: { links: [id] },
    })),
  };
}

export function crossingTable(
  network: Network,
  { pairs, sites }: RingData,
  [one, other]: [number, number],
): Table {
  const isBetween = (place: number) => place > one && place <= other;
  return {
    id: "crossing",
    title: "Demands crossing the two links",
    columns: [textColumn("Between"), channels("Demand")],
    rows: pairs
      .filter(({ a, b }) => isBetween(a) !== isBetween(b))
      .sort((first, second) => second.channels - first.channels)
      .map((pair) => ({
        cells: [endsLabel(network, { a: sites[pair.a], b: sites[pair.b] }), pair.channels],
        focus: { demands: pair.demands },
      })),
  };
}
