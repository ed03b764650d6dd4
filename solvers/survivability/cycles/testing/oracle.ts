/** The designs of tiny networks as one program over every cycle, route and packing. Shares nothing with the solvers. */
import { withProgram } from "../../../lp/program";
import { inlineControl } from "../../../testing/control";
import { allRoutes } from "../../../testing/enumerate";

const cost = (links) => links.reduce((sum, link) => sum + (link.cost ?? link.lengthKm ?? 1), 0);

function allCycles(network, { maxCycleLinks = Infinity, maxCycleKm = Infinity }) {
  return network.links
    .flatMap((link, index) =>
      allRoutes({ ...network, links: network.links.slice(index + 1) }, link).map(({ links, sites }) => ({
        links: [link, ...links],
        sites,
      })),
    )
    .filter(({ links }) => links.length <= maxCycleLinks)
    .filter(({ links }) => links.reduce((sum, link) => sum + (link.lengthKm ?? 0), 0) <= maxCycleKm);
}

/** The least total cost, or null if there is no design. Fixed routes must be the only shortest ones. */
export function optimum(network, options) {
  const { scheme, routing, fractional, withinInstalled } = options;
  const routes = network.demands.map((demand) => {
    const all = allRoutes(network, demand).sort((one, other) => cost(one.links) - cost(other.links));
    return routing === "joint" ? all : all.slice(0, 1);
  });
  const rows = new Map();
  const columns = [];
  const add = (links, entries) =>
    columns.push({ cost: cost(links), entries: [...entries, ...links.map(({ id }) => [`room ${id}`, 1])] });
  const isFipp = scheme === "fipp-cycle";
  for (const { id, channels } of network.links) {
    rows.set(`room ${id}`, withinInstalled ? { upper: channels } : {});
    rows.set(`cover ${id}`, isFipp ? {} : { lower: 0 });
  }
  network.demands.forEach(({ id, gbps }, index) => {
    rows.set(`carry ${id}`, { lower: gbps / 100 });
    rows.set(`guard ${id}`, isFipp ? { lower: gbps / 100 } : {});
    for (const { links } of routes[index])
      add(links, [[`carry ${id}`, 1], ...links.map((link) => [`cover ${link.id}`, -1])]);
  });
  for (const { links, sites } of allCycles(network, options)) {
    const spans = ({ a, b }) => sites.includes(a) && sites.includes(b);
    if (!isFipp) {
      const covered = scheme === "ring" ? links : network.links.filter(spans);
      add(
        links,
        covered.map((link) => [`cover ${link.id}`, links.includes(link) ? 1 : 2]),
      );
      continue;
    }
    for (let mask = 1; mask < 1 << network.demands.length; mask++) {
      const chosen = [...network.demands.keys()].filter((index) => (mask >> index) & 1);
      const used = chosen.flatMap((index) => routes[index][0].links);
      if (new Set(used).size < used.length || !chosen.every((index) => spans(network.demands[index])))
        continue;
      const touches = (index) => routes[index][0].links.some((link) => links.includes(link));
      add(
        links,
        chosen.map((index) => [`guard ${network.demands[index].id}`, touches(index) ? 1 : 2]),
      );
    }
  }
  const names = [...rows.keys()];
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_rel_gap: 0 });
    program.addRows([...rows.values()]);
    program.addColumns(
      columns.map(({ cost, entries }) => ({
        cost,
        integer: !fractional,
        indices: entries.map(([name]) => names.indexOf(name)),
        values: entries.map(([, value]) => value),
      })),
    );
    return program.solve(inlineControl()) === "optimal" ? program.solution().objective : null;
  });
}
