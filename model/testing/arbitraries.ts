import fc from "fast-check";
import { LINK_MEDIA, makeNetwork, PROTECTION_CLASSES } from "../network";

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom("'); DROP TABLE site; --", "007"),
);
// Adding 0 turns -0 into 0, which neither SQLite nor JSON tells apart.
const number = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const amount = number(0, 1e15);
const flag = fc.boolean();
const record = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const attributes = fc.dictionary(fc.constantFrom("owner", "1", "a b"), fc.oneof(text, amount, flag), {
  noNullPrototype: true,
});
const lonLat = fc.tuple(number(-180, 180), number(-90, 90));
const failures = { failuresPerYear: amount, repairHours: amount };

export const SITE_IDS = ["A", "a", "1", "01", "Zürich", "F"];
export const LINK_IDS = ["L1", "L2", "L3", "L4", "A"];
const ends = fc.shuffledSubarray(SITE_IDS, { minLength: 2, maxLength: 2 }).map(([a, b]) => ({ a, b }));
const merged = (...parts) => fc.tuple(...parts).map((values) => Object.assign({}, ...values));
const maybe = (part) => fc.oneof(fc.constant({}), part);

/** Items over a few ids, so that changes often collide. Every field of the model can occur. */
export const items = {
  sites: merged(
    record(
      {
        id: fc.constantFrom(...SITE_IDS),
        name: text,
        positionEstimated: flag,
        region: text,
        role: text,
        ...failures,
        attributes,
      },
      ["id"],
    ),
    maybe(lonLat.map(([lon, lat]) => ({ lon, lat }))),
    maybe(lonLat.map(([x, y]) => ({ x, y }))),
  ),
  links: merged(
    ends,
    record(
      {
        id: fc.constantFrom(...LINK_IDS),
        name: text,
        lengthKm: amount,
        lengthEstimated: flag,
        channels: fc.nat(200),
        cost: amount,
        oneWay: flag,
        medium: fc.constantFrom(...LINK_MEDIA),
        candidate: flag,
        buildCost: amount,
        cutsPer1000KmYear: amount,
        repairHours: amount,
        route: fc.array(lonLat, { maxLength: 3 }),
        spans: fc.array(record({ lengthKm: amount, fibreType: text, spliced: flag }, ["lengthKm"]), {
          maxLength: 2,
        }),
        attributes,
      },
      ["id"],
    ),
  ),
  demands: merged(
    ends,
    record(
      {
        id: fc.constantFrom("D1", "D2", "D3", "D4", "D5"),
        name: text,
        gbps: amount,
        oneWay: flag,
        protection: fc.constantFrom(...PROTECTION_CLASSES),
        priority: fc.maxSafeInteger(),
        maxLatencyMs: number(0.1, 100),
        availabilityTargetPercent: number(0, 100),
        attributes,
      },
      ["id", "gbps", "oneWay", "protection"],
    ),
  ),
  riskGroups: record(
    {
      id: fc.constantFrom("R1", "R2", "R3"),
      name: text,
      links: fc.shuffledSubarray(LINK_IDS.slice(0, 3)),
      sites: fc.shuffledSubarray(SITE_IDS.slice(0, 3)),
      ...failures,
      attributes,
    },
    ["id", "links", "sites"],
  ),
};

const settings = record({
  name: text,
  notes: text,
  channelGbps: number(1, 800),
  defaultChannels: fc.integer({ min: 1, max: 200 }),
  cutsPer1000KmYear: amount,
});
const listOf = (item) => fc.uniqueArray(item, { selector: ({ id }) => id, maxLength: 5 });
const perCollection = (make) =>
  Object.fromEntries(Object.entries(items).map(([name, item]) => [name, make(item)]));

/** Networks with sound references. */
export const networks = fc.tuple(settings, fc.record(perCollection(listOf))).map(([given, lists]) => {
  const missing = SITE_IDS.filter((id) => !lists.sites.some((site) => site.id === id)).map((id) => ({ id }));
  const riskGroups = lists.riskGroups.map((group) => ({
    ...group,
    links: group.links.filter((id) => lists.links.some((link) => link.id === id)),
  }));
  return makeNetwork({ ...given, ...lists, sites: [...lists.sites, ...missing], riskGroups });
});

/** Changes that may or may not leave a network sound. */
export const changes = record({
  settings,
  ...perCollection((item) =>
    record({
      remove: fc.array(
        item.map(({ id }) => id),
        { maxLength: 2 },
      ),
      put: listOf(item),
    }),
  ),
});

const AWKWARD = [
  ...["=1+1", "+1", "-1", "@A1", "'quoted", '"', " padded ", "007", "1,234", "1e3", "TRUE", "Total", "n/a"],
  ...[
    "two\nlines",
    "a\r\nb",
    "tab\t",
    "Washington, DC",
    "a; b",
    "<b>&amp;",
    "_x0041_",
    "#N/A",
    "Łódź",
    "東京",
  ],
];
export const awkwardText = fc.oneof(fc.constantFrom("", ...AWKWARD), text, fc.string({ maxLength: 8 }));
const awkwardId = awkwardText.filter(Boolean);
const awkwardAttributes = fc.dictionary(
  fc
    .oneof(fc.constantFrom("owner", "Name", "Length (km)", "From", "1"), awkwardText)
    .filter((key) => key !== "__proto__"),
  fc.oneof(awkwardText, number(-1e15, 1e15), flag),
  { noNullPrototype: true, maxKeys: 3 },
);
const described = record({ name: awkwardText, attributes: awkwardAttributes });
const span = record(
  {
    lengthKm: amount,
    fibreType: awkwardText,
    lossDbPerKm: amount,
    extraLossDb: amount,
    amplifierType: awkwardText,
    spliced: flag,
  },
  ["lengthKm"],
);
const everySetting = record({
  name: awkwardText,
  notes: awkwardText,
  channelGbps: number(1, 800),
  defaultChannels: fc.integer({ min: 1, max: 200 }),
  channelSpacingGhz: number(1, 200),
  firstChannelThz: number(180, 200),
  routeFactor: number(1, 10),
  currency: fc.constantFrom("USD", "€", "=", ""),
  buildCostPerKm: amount,
  cutsPer1000KmYear: amount,
  linkRepairHours: amount,
  siteFailuresPerYear: amount,
  siteRepairHours: amount,
  riskGroupFailuresPerYear: amount,
  riskGroupRepairHours: amount,
});
const withIds = (item, minLength = 0) =>
  fc.uniqueArray(merged(item, described, record({ id: awkwardId }, ["id"])), {
    selector: ({ id }) => id,
    minLength,
    maxLength: 5,
  });

/** Valid networks for round trips: every field and setting can occur, and ids and names are awkward text. */
export const arbitraryNetwork = withIds(items.sites, 2).chain((sites) => {
  const siteIds = sites.map(({ id }) => id);
  const pair = fc.shuffledSubarray(siteIds, { minLength: 2, maxLength: 2 }).map(([a, b]) => ({ a, b }));
  const link = merged(items.links, pair, record({ spans: fc.array(span, { maxLength: 2 }) }));
  return withIds(link).chain((links) => {
    const members = fc.record({
      links: fc.shuffledSubarray(links.map(({ id }) => id)),
      sites: fc.shuffledSubarray(siteIds),
    });
    const someOf = (ids) => fc.shuffledSubarray(ids, { minLength: 1 });
    const someLinks = links.length > 0 && someOf(links.map(({ id }) => id));
    const pin =
      someLinks &&
      record({ circuit: fc.nat(3), role: fc.constant("working"), links: someLinks, channel: fc.nat(9) }, [
        "circuit",
        "role",
        "links",
        "channel",
      ]);
    const constraints = record({
      viaSites: someOf(siteIds),
      avoidSites: someOf(siteIds),
      ...(someLinks && {
        viaLinks: someLinks,
        avoidLinks: someLinks,
        pinned: fc.array(pin, { minLength: 1, maxLength: 2 }),
      }),
    });
    return fc
      .tuple(
        everySetting,
        withIds(merged(items.demands, pair, constraints)),
        withIds(merged(items.riskGroups, members)),
      )
      .map(([given, demands, riskGroups]) => makeNetwork({ ...given, sites, links, demands, riskGroups }));
  });
});
