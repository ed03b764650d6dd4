import { findItem } from "../../model/lookup";
import type { Network } from "../../model/network";
import { counted, formatNumber, latencyMsOf } from "../../model/units";
import type { FocusRoute } from "../../model/view";
import { capitalised } from "../ui/format";
import { ItemList } from "./ItemList";

export function RouteSteps({ route, network }: { route: FocusRoute; network: Network }) {
  const links = route.links.flatMap((id) => findItem(network, "links", id) ?? []);
  const km = links.reduce((sum, link) => sum + (link.lengthKm ?? 0), 0);
  const ms = links.reduce((sum, link) => sum + latencyMsOf(link), 0);
  const length = km > 0 ? `, ${formatNumber(km, 0)} km, ${formatNumber(ms)} ms` : "";
  const title = `${capitalised(route.role)} route: ${counted(links.length, "link")}${length}`;
  return <ItemList network={network} collection="links" ids={route.links} title={title} most={40} />;
}
