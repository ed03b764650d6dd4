/** GraphML with every field of sites and links as a typed property, under the model's names. */
import { type Attributes, type Network, settingsSchema } from "../../model/network";
import { warnOfLeftOut } from "../left-out";
import { safeIds } from "../safe-ids";
import { element, writeXml, type XmlNode, xmlSafe } from "../xml-writer";
import { type FieldTable, LINK_FIELDS, propertyNameOf, type PropertyValue, SITE_FIELDS } from "./properties";
import { OWN_FIELDS_MARK } from "./property-graph";

export function writeGraphml(network: Network, warn: (message: string) => void): string {
  warnOfLeftOut(
    "GraphML",
    { demands: network.demands.length > 0, "risk groups": network.riskGroups.length > 0 },
    warn,
  );
  const keys = new Map<string, XmlNode>();
  const data = (domain: string, name: string, value: PropertyValue, type = typeOf(value)) => {
    const signature = [domain, type, name].join();
    const key =
      keys.get(signature) ??
      element("key", { id: `d${keys.size}`, for: domain, "attr.name": name, "attr.type": type });
    keys.set(signature, key);
    return element("data", { key: key.attributes.id }, value);
  };
  const dataOf = <Item>(
    domain: string,
    item: Item & { attributes?: Attributes },
    table: FieldTable<Item>,
  ) => [
    ...(Object.keys(table.types) as (keyof Item & string)[]).map((field) => {
      const [value, type] = [item[field], table.types[field]];
      if (value === undefined) return undefined;
      return type === "json"
        ? data(domain, field, JSON.stringify(value))
        : data(domain, field, value as PropertyValue, type);
    }),
    ...Object.entries(item.attributes ?? {}).map(([name, value]) =>
      data(domain, propertyNameOf(name, table), value),
    ),
  ];

  const [siteIds, linkIds] = [network.sites, network.links].map((items) => safeIds(items, xmlSafe));
  if ([...siteIds, ...linkIds].some(([id, safe]) => id !== safe))
    warn("Ids with control characters, which XML cannot hold, were changed.");
  // One-way links are marked by a property, because NetworkX and others refuse a graph of mixed edges.
  const graph = element("graph", { edgedefault: "undirected" }, [
    data("graph", OWN_FIELDS_MARK, true),
    ...Object.entries(settingsSchema.parse(network)).map(([name, value]) => data("graph", name, value)),
    ...network.sites.map((site) =>
      element("node", { id: siteIds.get(site.id) }, dataOf("node", site, SITE_FIELDS)),
    ),
    ...network.links.map((link) =>
      element(
        "edge",
        { id: linkIds.get(link.id), source: siteIds.get(link.a), target: siteIds.get(link.b) },
        dataOf("edge", link, LINK_FIELDS),
      ),
    ),
  ]);
  return writeXml(
    element("graphml", { xmlns: "http://graphml.graphdrawing.org/xmlns" }, [...keys.values(), graph]),
    warn,
  );
}

function typeOf(value: PropertyValue): string {
  return typeof value === "number" ? "double" : typeof value;
}
