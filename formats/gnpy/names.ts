import type { Site } from "../../model/network";

/** The site attribute that lists, between " | ", its transceivers whose uids are not "trx " and its id. */
export const TRANSCEIVERS = "transceivers";

/** GNPy calls a site's equipment "roadm Lyon" and "trx Lyon", or the same with an underscore. */
export function siteIdOf(uid: string): string {
  return uid.replace(/^(?:roadm|trx)[ _](?=[^])/, "");
}

/** Finds the site of a transceiver that a service names. */
export function transceiverSites(sites: readonly Site[]): (uid: string) => string {
  const homes = new Map(sites.map(({ id }) => [id, id]));
  for (const { id } of sites) homes.set(`trx ${id}`, id);
  for (const { id, attributes } of sites)
    for (const uid of attributes?.[TRANSCEIVERS]?.toString().split(" | ") ?? []) homes.set(uid, id);
  return (uid) => homes.get(uid) ?? siteIdOf(uid);
}
