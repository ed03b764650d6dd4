/** The papers' programs over every simple route, built from the network alone: the yardstick for tiny cases. */
import { channelsOf, costOf } from "../../../../model/network";
import { withProgram } from "../../../lp/program";
import { inlineControl } from "../../../testing/control";
import { allRoutes } from "../../../testing/enumerate";

/** `states` are `{ links, sites }` by id. Returns the least cost, or null where there is no plan. */
export function enumeratedOptimum(network, states, scheme, { whole = false, withinInstalled = false } = {}) {
  return withProgram("minimize", (program) => {
    const rows = new Map();
    const add = (key, bounds, column, value) => {
      if (!rows.has(key)) rows.set(key, { ...bounds, indices: [], values: [] });
      rows.get(key).indices.push(column);
      rows.get(key).values.push(value);
    };
    const variable = (links) => {
      const cost = links.reduce((sum, link) => sum + costOf(link), 0);
      const column = program.addColumns([{ cost, integer: whole }]);
      if (withinInstalled)
        for (const link of links) add(link.id, { upper: channelsOf(link, network) }, column, 1);
      return column;
    };
    const reserve = (route, state, column) =>
      route.links.forEach((link) => add(`${link.id} in ${states.indexOf(state)}`, { upper: 0 }, column, 1));
    const breaks = (state, route) =>
      route.links.some(({ id }) => state.links.includes(id)) ||
      route.sites.some((id) => state.sites.includes(id));

    for (const link of network.links) {
      const spare = variable([link]);
      states.forEach((_, index) => add(`${link.id} in ${index}`, { upper: 0 }, spare, -1));
    }
    for (const demand of network.demands) {
      const owed = { lower: demand.gbps / network.channelGbps };
      const routes = allRoutes(network, demand);
      const owedIn = states.filter(({ sites }) => !sites.includes(demand.a) && !sites.includes(demand.b));
      rows.set(demand.id, { ...owed, indices: [], values: [] });
      for (const working of routes) {
        const breaking = owedIn.filter((state) => breaks(state, working));
        if (scheme === "shared-path") {
          for (const backup of routes.filter((route) => !breaking.some((state) => breaks(state, route)))) {
            const column = variable(working.links);
            add(demand.id, owed, column, 1);
            for (const state of breaking) reserve(backup, state, column);
          }
          continue;
        }
        const column = variable(working.links);
        add(demand.id, owed, column, 1);
        for (const state of owedIn) {
          const key = `${demand.id} in ${states.indexOf(state)}`;
          if (scheme === "path-diversity") add(key, owed, column, breaking.includes(state) ? 0 : 1);
          else if (breaking.includes(state)) add(key, { lower: 0 }, column, -1);
          else {
            const backup = variable([]);
            add(key, { lower: 0 }, backup, 1);
            reserve(working, state, backup);
          }
        }
      }
    }
    program.addRows([...rows.values()]);
    return program.solve(inlineControl()) === "optimal" ? program.solution().objective : null;
  });
}

export function failuresOf({ links, sites, riskGroups }, failures) {
  return [
    ...links.map(({ id }) => ({ links: [id], sites: [] })),
    ...(failures === "sites" ? sites.map(({ id }) => ({ links: [], sites: [id] })) : []),
    ...(failures === "risks" ? riskGroups : []),
  ];
}
