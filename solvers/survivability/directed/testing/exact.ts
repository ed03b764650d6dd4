/** Equations (3)–(5) written out over every route and cycle, from the network alone. */
import { costOf } from "../../../../model/network";
import { withProgram } from "../../../lp/program";
import { inlineControl } from "../../../testing/control";
import { allRoutes } from "../../../testing/enumerate";

export function exactCost(network, { whole, moduleSize = 1, protect = true }) {
  const arcsOf = ({ links, sites }) => links.map((link, hop) => [link.id, link.a === sites[hop]]);
  const back = (arcs) => arcs.map(([id, forward]) => [id, !forward]);
  const cycles = network.links.flatMap((link, index) => {
    const later = { ...network, links: network.links.slice(index + 1) };
    return allRoutes(later, { a: link.b, b: link.a }).flatMap((walk) => {
      const arcs = [[link.id, true], ...arcsOf(walk)];
      return [arcs, back(arcs)];
    });
  });
  return withProgram("minimize", (program) => {
    const rows = new Map();
    const rowOf = (key, bounds = { lower: 0 }) => {
      if (!rows.has(key)) rows.set(key, program.addRows([bounds]));
      return rows.get(key);
    };
    const add = (cost, entries) =>
      program.addColumns([
        { cost, integer: whole, indices: entries.map(([row]) => row), values: entries.map(([, v]) => v) },
      ]);
    const on = (kind, arcs, value) => arcs.map((arc) => [rowOf(`${kind} ${arc}`), value]);
    for (const link of network.links)
      add(
        costOf(link) * moduleSize,
        on(
          "room",
          [
            [link.id, true],
            [link.id, false],
          ],
          moduleSize,
        ),
      );
    for (const arcs of cycles) add(0, [...on("room", arcs, -1), ...on("cover", back(arcs), 1)]);
    for (const demand of network.demands)
      for (const walk of allRoutes(network, demand)) {
        const arcs = demand.oneWay ? arcsOf(walk) : [...arcsOf(walk), ...back(arcsOf(walk))];
        const carried = rowOf(demand.id, { lower: demand.gbps / network.channelGbps });
        add(0, [[carried, 1], ...on("room", arcs, -1), ...(protect ? on("cover", arcs, -1) : [])]);
      }
    program.setOptions({ mip_rel_gap: 0 });
    return program.solve(inlineControl()) === "optimal" ? program.solution().objective : Infinity;
  });
}
