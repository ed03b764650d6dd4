/** Plays a schedule forward from its moves alone. Amounts change evenly within a phase, so its ends suffice. */
import { itemLabel, siteLabel } from "../../../model/lookup";
import type { Costs, Phase } from "../details";
import type { Backlog } from "../read";
import { arrivingTb, feeAt, linkAllowance, storeAllowance, type Allowance, type Itinerary } from "./rules";

const add = <Key>(totals: Map<Key, number>, key: Key, tb: number) =>
  totals.set(key, (totals.get(key) ?? 0) + tb);

/** The fee is linear between thresholds, so the middle of each stretch gives its mean. */
function meanFee(allowance: Allowance, before: number, after: number): number {
  const crossings = allowance.fees
    .map(([above]) => (above - before) / (after - before))
    .filter((at) => at > 0 && at < 1);
  const cuts = [0, ...crossings.sort((a, b) => a - b), 1];
  return cuts
    .slice(1)
    .reduce(
      (sum, cut, at) =>
        sum + (cut - cuts[at]) * feeAt(allowance, before + ((after - before) * (cut + cuts[at])) / 2),
      0,
    );
}

export function replay(backlog: Backlog, itineraries: Itinerary[], phases: Phase[], slack: number) {
  const { network, transfers } = backlog;
  const problems: string[] = [];
  const costs: Costs = { waiting: 0, storage: 0, sending: 0, loss: 0 };
  const held = itineraries.map(({ sites }) => new Float64Array(sites.length));
  const allowed = itineraries.map(
    ({ ways }) => new Set(ways.map(({ link, forward, from, to }) => `${from} ${to} ${forward} ${link}`)),
  );
  let [before, rateBefore, abandonedTb] = [new Map<string, number>(), 0, 0];

  for (const phase of phases) {
    const [hours, when] = [phase.end - phase.start, `By hour ${phase.end}`];
    const loads = [new Map<string, number>(), new Map<string, number>()];
    for (const { transfer, link, forward, from, to, tb } of phase.moves) {
      if (!(tb >= 0) || !allowed[transfer]?.has(`${from} ${to} ${forward} ${link}`)) {
        problems.push(`${when}, a transfer makes a move over link ${link} that is not open to it.`);
        continue;
      }
      held[transfer][from] -= tb;
      held[transfer][to] += tb;
      add(loads[Number(forward)], link, tb);
    }
    for (const [link, tb] of loads.flatMap((load) => [...load])) {
      const allowance = linkAllowance(backlog, link, phase);
      if (tb > allowance.most + slack)
        problems.push(`${when}, ${itemLabel(network, "links", link)} carries more than its rate allows.`);
      costs.sending += feeAt(allowance, tb);
    }

    const after = new Map<string, number>();
    let rate = 0;
    transfers.forEach((transfer, index) => {
      const { sites, origin, destination, mayWait } = itineraries[index];
      const [arriving, dropped] = [arrivingTb(transfer, phase), phase.dropped[index]];
      if (!(dropped >= 0 && dropped <= arriving + slack))
        problems.push(`${when}, ${transfer.label} drops data that it does not have.`);
      if (transfer.penalty === undefined) abandonedTb += dropped;
      else costs.loss += dropped * transfer.penalty;
      held[index][origin] += arriving - dropped;
      const unexplained = new Map<string, number>();
      held[index].forEach((tb, place) => {
        if (place === destination || tb === 0) return;
        const where = `${transfer.label} at ${siteLabel(network, sites[place])}`;
        if (tb < -slack) problems.push(`${when}, ${where} has sent more than it had.`);
        if (tb > slack && !mayWait(place))
          problems.push(`${when}, ${where} waits where there is no storage.`);
        if (tb > slack && phase === phases.at(-1)) problems.push(`${where} is not cleared by the deadline.`);
        add(unexplained, sites[place], tb);
      });
      // Once they agree with the replay, the listed amounts are charged: they carry no rounding from earlier phases.
      for (const { site, tb } of phase.stored.filter((entry) => entry.transfer === index)) {
        add(unexplained, site, -tb);
        add(after, site, tb);
        rate += tb * transfer.waiting;
      }
      if ([...unexplained.values()].some((tb) => !(Math.abs(tb) <= slack)))
        problems.push(`${when}, the stored amounts of ${transfer.label} do not follow from its moves.`);
    });
    for (const site of new Set([...before.keys(), ...after.keys()])) {
      const [allowance, tb] = [storeAllowance(backlog, site, phase), after.get(site) ?? 0];
      if (tb > allowance.most + slack)
        problems.push(`${when}, ${siteLabel(network, site)} stores more than its limit.`);
      costs.storage += hours * meanFee(allowance, before.get(site) ?? 0, tb);
    }
    costs.waiting += (hours * (rateBefore + rate)) / 2;
    [before, rateBefore] = [after, rate];
  }
  return { problems, costs, abandonedTb };
}
