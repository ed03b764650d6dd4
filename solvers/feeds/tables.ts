import { byId, itemLabel } from "../../model/lookup";
import { costOf, labelOf } from "../../model/network";
import type { Column, Table } from "../../model/view";
import { numberColumn, textColumn } from "../view-parts";
import { isFull } from "./cap-use";
import type { Facts } from "./facts";

const channels = (label: string): Column => ({ label, kind: "number", unit: "channels", digits: 0 });

export function feedTables(facts: Facts): Table[] {
  const { network, sources, sinks, supplies, caps, feeds, loads, units, costUnit, label } = facts;
  const priceAt = new Map(sources.map(({ site, price }) => [site, units.of(price)]));
  const linkUnits = (id: string) => units.of(costOf(byId(network.links).get(id)!));
  const tables: Table[] = [
    {
      id: "feeds",
      title: "Feeds",
      columns: [
        textColumn("Site"),
        textColumn("Fed from"),
        channels("Amount"),
        { label: "Links", kind: "number" },
        numberColumn("Cost", costUnit.total),
      ],
      rows: feeds.map(({ source, site, channels, links }) => ({
        cells: [
          label(site),
          label(source),
          channels,
          links.length,
          (channels * links.reduce((sum, id) => sum + linkUnits(id), priceAt.get(source)!)) / units.scale,
        ],
        focus: { sites: [...new Set([source, site])], routes: [{ role: "working", links }] },
      })),
      empty: "No site can be fed.",
    },
    {
      id: "supplies",
      title: "Supply",
      columns: [
        textColumn("Data centre"),
        channels("Supplies"),
        numberColumn("Price per channel", costUnit.perChannel),
        textColumn("Held by the cap on"),
      ],
      rows: sources.map(({ site, price }, source) => ({
        cells: [
          label(site),
          supplies[source],
          price,
          caps
            .filter((cap) => isFull(cap) && cap.members.includes(source))
            .map(({ name }) => name)
            .join(", ") || null,
        ],
        focus: {
          sites: [site],
          links: [...new Set(feeds.flatMap((feed) => (feed.source === site ? feed.links : [])))],
        },
      })),
      comparedColumns: [1],
    },
    {
      id: "caps",
      title: "Caps",
      columns: [textColumn("Cap on"), channels("Used"), channels("Cap"), channels("Left")],
      rows: caps.map(({ name, used, most, members }) => ({
        cells: [name, used, most, most - used],
        focus: { sites: members.map((source) => sources[source].site) },
      })),
      empty: "The data centres have no caps.",
    },
    {
      id: "sites",
      title: "Sites fed",
      columns: [
        textColumn("Site"),
        channels("Needs"),
        channels("Receives"),
        numberColumn("Cost of one more channel", costUnit.perChannel),
      ],
      rows: sinks.map(({ site, channels }) => ({
        cells: [label(site), channels, facts.received.get(site) ?? 0, facts.nextCosts.get(site) ?? null],
        focus: { sites: [site] },
      })),
    },
    {
      id: "loads",
      title: "Link loads",
      columns: [
        textColumn("Link"),
        textColumn("From"),
        textColumn("To"),
        channels("Load"),
        channels("Available"),
        numberColumn("Cost", costUnit.total),
      ],
      rows: loads.map(({ link, from, to, channels, spare }) => ({
        cells: [
          labelOf(link),
          label(from),
          label(to),
          channels,
          spare,
          (channels * linkUnits(link.id)) / units.scale,
        ],
        focus: { links: [link.id] },
      })),
      empty: "No link carries a feed.",
      comparedColumns: [3],
    },
  ];
  return facts.short.size > 0 ? [bottleneckTable(facts), ...tables] : tables;
}

function bottleneckTable({ network, short, sinks, sources, supplies, cutLinks, spare, label }: Facts): Table {
  const siteRow = (site: string, part: string, needs: number | null, gives: number | null) =>
    short.has(site) ? [{ cells: [label(site), part, needs, gives], focus: { sites: [site] } }] : [];
  return {
    id: "bottleneck",
    title: "Bottleneck",
    columns: [textColumn("Name"), textColumn("Part"), channels("Needs"), channels("Gives")],
    rows: [
      ...cutLinks.map((link) => ({
        cells: [itemLabel(network, "links", link.id), "Full link into it", null, spare(link)],
        focus: { links: [link.id] },
      })),
      ...sources.flatMap(({ site }, source) => siteRow(site, "Data centre at a cap", null, supplies[source])),
      ...sinks.flatMap(({ site, channels }) => siteRow(site, "Site inside it", channels, null)),
    ],
  };
}
