import { channelsOf, labelOf, type Link, type Network, type Site } from "../../model/network";
import { counted, formatNumber } from "../../model/units";
import type { Overlay } from "../../model/view";
import type { MapTarget } from "./types";

export interface Description {
  title: string;
  lines: string[];
  /** What the overlay says about the item. */
  reading?: string;
}

/** The words of a tooltip; null if the target has left the network. */
export function describeTarget(
  { target, linkCount }: { target: MapTarget; linkCount: number },
  network: Network,
  overlay: Overlay | null,
): Description | null {
  const isTarget = ({ id }: { id: string }) => id === target.id;
  const site = target.kind === "sites" && network.sites.find(isTarget);
  const link = target.kind === "links" && network.links.find(isTarget);
  const description = site ? describeSite(site, linkCount) : link ? describeLink(link, network) : null;
  const value = overlay?.[target.kind]?.find(isTarget);
  return description && overlay && value
    ? { ...description, reading: `${overlay.title}: ${value.text}` }
    : description;
}

function describeSite(site: Site, linkCount: number): Description {
  const lines = [
    joined(site.region, counted(linkCount, "link")),
    site.positionEstimated ? "Position estimated" : "",
  ];
  return { title: labelOf(site), lines: lines.filter(Boolean) };
}

function describeLink(link: Link, network: Network): Description {
  const ends = [link.a, link.b].map((id) => labelOf(network.sites.find((site) => site.id === id) ?? { id }));
  const length =
    link.lengthKm !== undefined && `${link.lengthEstimated ? "about " : ""}${formatNumber(link.lengthKm)} km`;
  const lines = [
    joined(length, counted(channelsOf(link, network), "channel")),
    joined(link.name, link.medium !== "fibre" && link.medium, link.candidate && "Candidate, not built"),
  ];
  return { title: ends.join(link.oneWay ? " → " : " – "), lines: lines.filter(Boolean) };
}

function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
