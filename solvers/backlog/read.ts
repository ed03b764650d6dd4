/** The sheets and options of the backlog study, checked. */
import { InputError, type Problem } from "../../model/errors";
import { byId, siteLabel } from "../../model/lookup";
import { builtLinks, type Link, type Network } from "../../model/network";
import { rowsOf, type RowValues } from "../../model/sheet";
import type { StudyInput } from "../../model/study";
import { spareChannels } from "../spare-channels";
import type { BacklogOptions } from "./description";
import type { Hop } from "./details";
import { LINK_PRICES_SHEET, STORAGE_SHEET, TB_PER_GBPS_HOUR, TRANSFERS_SHEET, WINDOWS_SHEET } from "./sheets";

/** A smaller share of all the data would vanish in the tolerances of the linear programs. */
const LEAST_SHARE = 1e-7;
/** A shorter share of the deadline would, too. */
const LEAST_PERIOD = 1e-9;

export type Transfer = RowValues<typeof TRANSFERS_SHEET> & {
  label: string;
  hops: Hop[] | null;
  /** With the inflow up to the deadline. */
  totalTb: number;
};

export type Backlog = ReturnType<typeof readBacklog>;

export function readBacklog({ network, options, basis }: StudyInput<BacklogOptions>) {
  const { deadline, share, linkPrice } = options;
  const problems: Problem[] = [];
  const transfers = rowsOf(network, TRANSFERS_SHEET).flatMap((row): Transfer[] => {
    const { place, from, to, ready } = row;
    if (row.tb === 0 && row.inflow === 0) return [];
    const hops = row.route.length > 0 ? hopsOf(network, row) : null;
    if (from === to) problems.push({ place, message: "it starts at its destination; choose another site" });
    else if (typeof hops === "string") problems.push({ place, message: hops });
    if (ready >= deadline)
      problems.push({ place, message: `it is ready at hour ${ready}; set a deadline later than that` });
    const label = row.name || `${siteLabel(network, from)} → ${siteLabel(network, to)}`;
    const totalTb = row.tb + row.inflow * TB_PER_GBPS_HOUR * Math.max(0, deadline - ready);
    return typeof hops === "string" ? [] : [{ ...row, label, hops, totalTb }];
  });
  const totalTb = transfers.reduce((sum, transfer) => sum + transfer.totalTb, 0);
  for (const { place, ready, totalTb: tb } of transfers)
    if (ready < deadline && tb < LEAST_SHARE * totalTb)
      problems.push({ place, message: "it is under a ten-millionth of all the data; enlarge or remove it" });

  const windows = rowsOf(network, WINDOWS_SHEET);
  const surcharges = rowsOf(network, LINK_PRICES_SHEET);
  const stores = rowsOf(network, STORAGE_SHEET);
  const periods = [...windows, ...surcharges, ...stores];
  for (const { place, start, end } of periods)
    if (end !== undefined && end <= start) problems.push({ place, message: '"Until" must be after "From"' });
  if (problems.length > 0) throw new InputError(problems);

  const hours = [
    0,
    ...transfers.map(({ ready }) => ready),
    ...periods.flatMap(({ start, end }) => [start, end ?? 0]),
  ];
  const spare = spareChannels(network, basis);
  return {
    network,
    deadline,
    linkPrice,
    transfers,
    totalTb,
    windows,
    surcharges,
    stores,
    links: builtLinks(network),
    usualGbps: (link: Link) => (spare(link) * network.channelGbps * share) / 100,
    /** Hour 0, and each later one before the deadline at which the data changes. */
    changes: [...new Set(hours)].filter((hour) => hour < deadline).sort((a, b) => a - b),
    shortestInterval: LEAST_PERIOD * deadline,
  };
}

/** Takes the first unused link that leads on, so a simple route may be listed in any order. Else says what is wrong. */
function hopsOf(network: Network, { from, to, route }: RowValues<typeof TRANSFERS_SHEET>): Hop[] | string {
  const left = route.map((id) => byId(network.links).get(id)!);
  const hops: Hop[] = [];
  let at = from;
  while (left.length > 0) {
    const next = left.findIndex(
      ({ a, b, oneWay, candidate }) => !candidate && (a === at || (b === at && !oneWay)),
    );
    if (next < 0)
      return `the fixed route breaks off at ${siteLabel(network, at)}: none of its other links is built and leads on from there`;
    const [{ id, a, b }] = left.splice(next, 1);
    hops.push({ link: id, forward: a === at });
    at = a === at ? b : a;
  }
  return at === to
    ? hops
    : `the fixed route ends at ${siteLabel(network, at)}, not at ${siteLabel(network, to)}`;
}
