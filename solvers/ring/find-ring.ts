/** The ring that the planner picked, or one detected, in order. */
import { byId, itemLabel, siteLabel } from "../../model/lookup";
import { type Link, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { counted } from "../../model/units";
import { siteList } from "../site-list";
import { MOST_SITES } from "./description";
import { detectRing } from "./detect-ring";
import { bySite, farEnd, refusal } from "./ring-links";
import { RING_SHEET } from "./sheets";

/** Link `i` joins site `i` to the next. */
export interface Ring {
  sites: string[];
  links: Link[];
  isDetected: boolean;
  /** A detected ring was preferred to a busier one, whose traffic does not fit. */
  isBusierOverloaded: boolean;
}

export function findRing(network: Network): Ring {
  const picked = [...new Set(rowsOf(network, RING_SHEET).flatMap(({ links }) => links))];
  const isDetected = picked.length === 0;
  const { links, isBusierOverloaded } = isDetected
    ? detectRing(network)
    : { links: picked.map((id) => byId(network.links).get(id)!), isBusierOverloaded: false };
  return { ...clockwise(network, walkRound(network, links)), isDetected, isBusierOverloaded };
}

function walkRound(network: Network, picked: readonly Link[]) {
  for (const { id, candidate, oneWay } of picked)
    if (candidate || oneWay)
      throw refusal(
        `${itemLabel(network, "links", id)} is ${candidate ? "not built" : "one-way"}; a ring needs built links that work both ways`,
      );
  const at = bySite(picked);
  for (const [site, { length }] of at)
    if (length > 2)
      throw refusal(
        `${length} of the links meet at ${siteLabel(network, site)}; a ring has two at each site, so remove the others`,
      );
  const ends = [...at.keys()].filter((site) => at.get(site)!.length === 1);
  if (ends.length > 0)
    throw refusal(`the ring is open at ${siteList(network, ends)}; add the links that close it`);
  const [sites, links] = [[] as string[], [] as Link[]];
  let [site, link] = [picked[0].a, picked[0]];
  do {
    sites.push(site);
    links.push(link);
    site = farEnd(link, site);
    link = at.get(site)!.find((other) => other !== link)!;
  } while (site !== sites[0]);
  if (links.length < picked.length)
    throw refusal(
      `the links form more than one ring; keep the one through ${siteList(network, sites)}, or another`,
    );
  if (links.length > MOST_SITES.ring)
    throw refusal(`the ring has ${counted(links.length, "site")}; pick one of at most ${MOST_SITES.ring}`);
  return { sites, links };
}

/** As seen on the map, where the sites have positions. */
function clockwise(network: Network, { sites, links }: { sites: string[]; links: Link[] }) {
  const points = sites.map((id) => {
    const { lon, lat, x, y } = byId(network.sites).get(id)!;
    return [lon ?? x ?? 0, lat ?? y ?? 0];
  });
  const area = points.reduce(
    (sum, [x, y], at) => sum + points.at(at - 1)![0] * y - points.at(at - 1)![1] * x,
    0,
  );
  return area > 0
    ? { sites: [sites[0], ...sites.slice(1).reverse()], links: links.toReversed() }
    : { sites, links };
}
