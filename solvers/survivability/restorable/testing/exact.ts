/** The programs as Fleischer and others print them, with flows f, transfers g and every row, for link failures. */
import { channelsOf, costOf } from "../../../../model/network";
import { HOURS_PER_YEAR } from "../../../availability/details";
import { withProgram } from "../../../lp/program";
import { inlineControl } from "../../../testing/control";

export function downShare(link, network) {
  const hours =
    (((link.cutsPer1000KmYear ?? network.cutsPer1000KmYear) * link.lengthKm) / 1000) *
    (link.repairHours ?? network.linkRepairHours);
  return hours / (hours + HOURS_PER_YEAR);
}

/** `pathsOf` gives a duplex demand's paths as lists of links. */
export function exactValue(network, pathsOf, { goal, dedicated = false, whole = false, budget = Infinity }) {
  return withProgram("minimize", (program) => {
    const column = (cost, more = {}) => program.addColumns([{ cost, integer: whole, ...more }]);
    const atLeast = (lower, terms) =>
      program.addRows([{ lower, indices: terms.map(([at]) => at), values: terms.map(([, value]) => value) }]);
    const factor = goal === "growth" ? column(-1) : column(0, { lower: 1, upper: 1 });
    const spent = [];
    const priced = (cost) => {
      const at = column(goal === "expected-cost" ? cost : 0);
      spent.push([at, -cost]);
      return at;
    };
    const sum = (path, of) => path.reduce((total, link) => total + of(link, network), 0);
    const uses = [];
    for (const demand of network.demands) {
      const paths = pathsOf(demand);
      const owed = [factor, -demand.gbps / network.channelGbps];
      const f = paths.map((path) => priced(sum(path, costOf) * (dedicated ? 1 : 1 - sum(path, downShare))));
      atLeast(0, [...f.map((at) => [at, 1]), owed]);
      paths.forEach((lost, index) => {
        uses.push({ at: f[index], path: lost, when: (failed) => !lost.includes(failed) });
        const others = paths.filter((path) => path !== lost);
        const g = dedicated ? [] : others.map((path) => priced(sum(path, costOf) * sum(lost, downShare)));
        g.forEach((at, other) =>
          uses.push({ at, path: others[other], when: (failed) => lost.includes(failed) }),
        );
        atLeast(0, [...[...f.filter((_, other) => other !== index), ...g].map((at) => [at, 1]), owed]);
      });
    }
    for (const link of network.links) {
      const channels =
        goal === "design" ? column(costOf(link)) : column(0, { upper: channelsOf(link, network) });
      for (const failed of [null, ...network.links]) {
        const using = uses.filter(({ path, when }) => path.includes(link) && when(failed));
        atLeast(0, [[channels, 1], ...using.map(({ at }) => [at, -1])]);
      }
    }
    if (budget < Infinity) atLeast(-budget, spent);
    program.setOptions({ mip_rel_gap: 0 });
    return program.solve(inlineControl()) === "optimal" ? Math.abs(program.solution().objective) : Infinity;
  });
}
