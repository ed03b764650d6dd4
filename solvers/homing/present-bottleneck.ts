import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { counted } from "../../model/units";
import type { ResultView } from "../../model/view";
import { siteList } from "../site-list";
import type { HomingDetails } from "./details";
import type { HomingData } from "./read";

export function presentBottleneck(
  network: Network,
  data: HomingData,
  bottleneck: NonNullable<HomingDetails["bottleneck"]>,
): Pick<ResultView, "sentence" | "figures" | "tables" | "overlays"> {
  const named = new Set(bottleneck.sites);
  const sites = data.sites.filter(({ id }) => named.has(id));
  const full = bottleneck.limits.map((limit) => data.limits[limit]);
  const hubs = [...new Set(full.flatMap((limit) => limit.hubs))];
  const ports = full.reduce((sum, limit) => sum + limit.ports, 0);
  const cause =
    full.length > 0
      ? `, even with the ${counted(ports, "port")} at ${siteList(network, hubs)} all in use. Add ports or candidate hubs.`
      : ", for want of candidate hubs in different risk zones. Add hubs or links, or consider more of the nearest hubs.";
  return {
    sentence: `Not every site can be homed: ${siteList(network, bottleneck.sites)} ${sites.length > 1 ? "are" : "is"} ${counted(bottleneck.shortfall, "home")} short${cause}`,
    figures: [
      { label: "Homes short", value: bottleneck.shortfall, tone: "bad" },
      {
        label: "Sites affected",
        value: sites.length,
        help: "Any of these could be the one that goes without.",
      },
    ],
    tables: [
      {
        id: "short",
        title: "Sites affected",
        columns: [
          { label: "Access site", kind: "text" },
          { label: "Homes needed", kind: "number" },
          { label: "Diverse candidates", kind: "number" },
        ],
        rows: sites.map(({ id, homes, zones }) => ({
          cells: [siteLabel(network, id), homes, zones.length],
          focus: { sites: [id] },
        })),
      },
      {
        id: "full",
        title: "Full limits",
        columns: [
          { label: "Limit", kind: "text" },
          { label: "Ports", kind: "number" },
        ],
        rows: full.map((limit) => ({ cells: [limit.name, limit.ports], focus: { sites: limit.hubs } })),
        empty: "Ports are not the cause.",
      },
    ],
    overlays: [
      {
        id: "bottleneck",
        title: "Bottleneck",
        unit: "",
        kinds: [
          { value: 1, label: "Short of homes" },
          { value: 2, label: "No port left" },
        ],
        min: 0,
        max: 2,
        links: [],
        sites: [
          ...sites.map(({ id }) => ({ id, value: 1, text: "May go without a home", tag: "Short" })),
          ...hubs.map((id) => ({ id, value: 2, text: "Has no port left", tag: "Full" })),
        ],
      },
    ],
  };
}
