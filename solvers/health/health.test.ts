import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { randomIndex, seededRandom } from "../../model/random";
import { checkHealth } from "./health";

function found(network, id, collection) {
  return (checkHealth(network).find((finding) => finding.id === id)?.focus[collection] ?? []).toSorted();
}

function simplePaths(links, from, to, oneWay, seen = [from]) {
  if (from === to) return [{ links: [], sites: seen }];
  return links.flatMap((link) => {
    if (link.oneWay && (!oneWay || link.a !== from)) return [];
    const next = link.a === from ? link.b : link.b === from ? link.a : undefined;
    if (next === undefined || seen.includes(next)) return [];
    return simplePaths(links, next, to, oneWay, [...seen, next]).map((path) => ({
      ...path,
      links: [link.id, ...path.links],
    }));
  });
}

function randomCase(seed) {
  const random = seededRandom(seed);
  const sites = Array.from({ length: 2 + randomIndex(random, 5) }, (_, index) => ({ id: `s${index}` }));
  const ends = () => {
    const a = randomIndex(random, sites.length);
    return { a: `s${a}`, b: `s${(a + 1 + randomIndex(random, sites.length - 1)) % sites.length}` };
  };
  const links = Array.from({ length: 1 + randomIndex(random, 9) }, (_, index) => ({
    id: `l${index}`,
    ...ends(),
    oneWay: seed % 3 === 0 && random() < 0.3,
  }));
  const demands = Array.from({ length: 8 }, (_, index) => ({
    id: `d${index}`,
    ...ends(),
    gbps: 1,
    oneWay: random() < 0.5,
    protection: ["none", "link", "site", "risk"][index % 4],
  }));
  const riskGroups = [{ id: "duct", links: links.filter(() => random() < 0.4).map(({ id }) => id) }];
  return makeNetwork({ sites, links, demands, riskGroups });
}

test("bridges, cut sites and unservable demands agree with path enumeration", () => {
  for (let seed = 0; seed < 400; seed++) {
    const network = randomCase(seed);
    const { sites, links, demands, riskGroups } = network;
    const undirected = links.map((link) => ({ ...link, oneWay: false }));
    const bridges = links.filter(({ a, b }) => simplePaths(undirected, a, b).length === 1);
    const cutSites = sites.filter(({ id }) =>
      sites.some((from) =>
        sites.some((to) => {
          const paths = simplePaths(undirected, from.id, to.id);
          return paths.length > 0 && paths.every((path) => path.sites.slice(1, -1).includes(id));
        }),
      ),
    );
    const pathsOf = ({ a, b, oneWay }) => simplePaths(links, a, b, oneWay);
    const inDuct = (path) => path.links.some((id) => riskGroups[0].links.includes(id));
    const areApart = (one, other, protection) =>
      !one.links.some((id) => other.links.includes(id)) &&
      !(protection === "site" && one.sites.slice(1, -1).some((id) => other.sites.includes(id))) &&
      !(protection === "risk" && inDuct(one) && inDuct(other));
    const noPair = demands.filter((demand) => {
      const paths = pathsOf(demand);
      return (
        demand.protection !== "none" &&
        paths.length > 0 &&
        !paths.some((one) => paths.some((other) => areApart(one, other, demand.protection)))
      );
    });

    const idsOf = (items) => items.map(({ id }) => id).toSorted();
    expect(
      [
        found(network, "bridges", "links"),
        found(network, "cut-sites", "sites"),
        found(network, "no-route", "demands"),
        found(network, "no-pair", "demands"),
      ],
      `seed ${seed}`,
    ).toEqual(
      [bridges, cutSites, demands.filter((demand) => pathsOf(demand).length === 0), noPair].map(idsOf),
    );
  }
});

test("finds a part cut off, odd lengths and odd positions, and ignores candidate links", () => {
  const network = makeNetwork({
    sites: [
      { id: "Oslo", lon: 10.75, lat: 59.91 },
      { id: "Drammen", lon: 10.2, lat: 59.74 },
      { id: "Moss", lon: 10.66, lat: 59.43 },
      { id: "Hamar", lon: 11.07, lat: 60.79 },
      { id: "Swapped", lon: 59.21, lat: 9.61 },
      { id: "Guessed", lon: 10.5, lat: 60, positionEstimated: true },
    ],
    links: [
      { id: "sound", a: "Oslo", b: "Drammen", lengthKm: 45 },
      { id: "metres", a: "Oslo", b: "Moss", lengthKm: 60_000 },
      { id: "short", a: "Oslo", b: "Hamar", lengthKm: 12 },
      { id: "unknown", a: "Oslo", b: "Guessed" },
      { id: "planned", a: "Oslo", b: "Swapped", lengthKm: 7000, candidate: true },
    ],
  });
  expect(found(network, "parts", "sites")).toEqual(["Swapped"]);
  expect(found(network, "odd-length", "links")).toEqual(["metres", "short"]);
  expect(found(network, "no-length", "links")).toEqual(["unknown"]);
  expect(found(network, "no-position", "sites")).toEqual(["Guessed"]);
  expect(checkHealth(network).find(({ id }) => id === "odd-position").cases).toEqual([
    { label: "Swapped: latitude and longitude look swapped", focus: { sites: ["Swapped"] } },
  ]);
  expect(checkHealth(makeNetwork())).toEqual([]);
});
