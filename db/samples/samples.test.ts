import { expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { integrityProblems } from "../../model/integrity";
import { builtLinks, networkSchema, totalGbps } from "../../model/network";
import { generateNetwork } from "./generator";
import { findSample, SAMPLES } from "./index";

/** For each site that `start` reaches, a route with the fewest links. */
function routesFrom(start, links) {
  const routes = new Map([[start, []]]);
  for (const [site, route] of routes) {
    for (const link of links) {
      const next = link.a === site ? link.b : link.b === site ? link.a : site;
      if (!routes.has(next)) routes.set(next, [...route, link]);
    }
  }
  return routes;
}

function bridges(network) {
  const links = builtLinks(network);
  return links
    .filter(
      (link) =>
        !routesFrom(
          link.a,
          links.filter((other) => other !== link),
        ).has(link.b),
    )
    .map(({ id }) => id);
}

function crossings({ sites, links }) {
  const at = new Map(sites.map((site) => [site.id, site]));
  const side = (link, id) => {
    const [a, b, c] = [link.a, link.b, id].map((end) => at.get(end));
    return (b.lon - a.lon) * (c.lat - a.lat) - (b.lat - a.lat) * (c.lon - a.lon);
  };
  const straddles = (p, q) => side(p, q.a) * side(p, q.b) < 0;
  return links.flatMap((p) =>
    links.filter((q) => straddles(p, q) && straddles(q, p)).map((q) => `${p.id} × ${q.id}`),
  );
}

/** Tries the shortest route, and the shortest without each of its links, as the working route. */
function hasDisjointPair(network, { a, b, protection }) {
  const links = builtLinks(network);
  const routeWithout = (barred) =>
    routesFrom(
      a,
      links.filter((link) => !barred(link)),
    ).get(b);
  const shortest = routeWithout(() => false);
  return [undefined, ...shortest].some((avoided) => {
    const working = routeWithout((link) => link === avoided);
    if (!working) return false;
    const inner = working.flatMap((link) => [link.a, link.b]).filter((site) => site !== a && site !== b);
    const ducts = network.riskGroups.filter((group) => working.some(({ id }) => group.links.includes(id)));
    return routeWithout(
      (link) =>
        working.includes(link) ||
        (protection === "site" && (inner.includes(link.a) || inner.includes(link.b))) ||
        (protection === "risk" && ducts.some((group) => group.links.includes(link.id))),
    );
  });
}

test.each(SAMPLES)("$id is valid, has lengths and says that it is invented", ({ build }) => {
  const network = build();
  expect(networkSchema.parse(network)).toEqual(network);
  expect(integrityProblems(network)).toEqual([]);
  expect(network.links.every((link) => link.lengthKm > 0)).toBe(true);
  expect(network.name).toMatch(/invented/);
});

test.each([
  ["first-steps", []],
  ["national-backbone", ["CAE-CHE", "NIC-AJA"]],
])("%s has no crossings, and no bridges but its spurs", (id, spurs) => {
  const network = findSample(id).build();
  expect(crossings(network)).toEqual([]);
  expect(bridges(network)).toEqual(spurs);
});

test("every protected demand of the national backbone has a disjoint pair of its class", () => {
  const network = findSample("national-backbone").build();
  const guarded = network.demands.filter(({ protection }) => protection !== "none");
  expect(new Set(guarded.map(({ protection }) => protection))).toEqual(new Set(["link", "site", "risk"]));
  expect(guarded.filter((demand) => !hasDisjointPair(network, demand))).toEqual([]);
  expect(hasDisjointPair(network, { a: "PAR", b: "AJA", protection: "link" })).toBe(false);
});

test.each([
  [3, 3],
  [4, 4],
  [12, 12],
  [60, 60],
  [60, 180],
  [150, 240],
])("generated meshes of %i sites and %i links are planar and have no bridge", (sites, links) => {
  for (const seed of [1, 2, 3]) {
    const network = generateNetwork({ sites, links, seed });
    expect(integrityProblems(network)).toEqual([]);
    expect(routesFrom("S1", network.links).size).toBe(sites);
    expect([bridges(network), crossings(network)]).toEqual([[], []]);
  }
});

test("the generator meets the counts asked for, and the seed decides the rest", () => {
  const options = { sites: 200, links: 400, demands: 500, circuits: 1234, seed: 7 };
  const network = generateNetwork(options);
  expect([network.links.length, network.demands.length, totalGbps(network)]).toEqual([400, 500, 123_400]);
  expect(generateNetwork(options)).toEqual(network);
  expect(generateNetwork({ ...options, seed: 8 }).sites).not.toEqual(network.sites);
});

test("finds generated samples, and lists the ids for an unknown one", () => {
  expect(findSample("generated-5-40-3").build()).toEqual(generateNetwork({ sites: 5, demands: 40, seed: 3 }));
  expect(() => findSample("generated-2").build()).toThrow(InputError);
  expect(() => findSample("france")).toThrow(/first-steps, national-backbone, .*large-network/);
});
