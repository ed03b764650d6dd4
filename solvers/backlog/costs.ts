/** What a schedule costs. */
import type { Costs, Phase } from "./details";
import type { Backlog } from "./read";
import { chargeFor, linkTariff, meanCharge, storeTariff } from "./tariffs";

export function totalsBy<Item extends { tb: number }, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
) {
  const totals = new Map<Key, number>();
  for (const item of items) totals.set(keyOf(item), (totals.get(keyOf(item)) ?? 0) + item.tb);
  return totals;
}

export const storedBySite = ({ stored }: Phase) => totalsBy(stored, ({ site }) => site);

const waitingRate = ({ transfers }: Backlog, { stored }: Phase) =>
  stored.reduce((sum, { transfer, tb }) => sum + tb * transfers[transfer].waiting, 0);

/** The cost per hour of what is waiting at the end of the phase. */
export function holdingRate(backlog: Backlog, phase: Phase): number {
  let rate = waitingRate(backlog, phase);
  for (const [site, tb] of storedBySite(phase))
    rate += chargeFor(storeTariff(backlog, site, phase.start), tb);
  return rate;
}

/** Exact, where the trapezoids of the program overcharge a store that crosses a threshold. */
export function costsOf(backlog: Backlog, phases: readonly Phase[]): Costs {
  const costs = { waiting: 0, storage: 0, sending: 0, loss: 0 };
  phases.forEach((phase, step) => {
    const length = phase.end - phase.start;
    phase.dropped.forEach((tb, transfer) => (costs.loss += tb * (backlog.transfers[transfer].penalty ?? 0)));
    if (length === 0) return;
    costs.waiting += (length * (waitingRate(backlog, phases[step - 1]) + waitingRate(backlog, phase))) / 2;
    const [before, after] = [storedBySite(phases[step - 1]), storedBySite(phase)];
    for (const site of new Set([...before.keys(), ...after.keys()]))
      costs.storage +=
        length *
        meanCharge(storeTariff(backlog, site, phase.start), before.get(site) ?? 0, after.get(site) ?? 0);
    for (const direction of [true, false])
      for (const [link, tb] of totalsBy(
        phase.moves.filter(({ forward }) => forward === direction),
        (move) => move.link,
      ))
        costs.sending += length * chargeFor(linkTariff(backlog, link, phase.start), tb / length);
  });
  return costs;
}

export const totalOf = ({ waiting, storage, sending, loss }: Costs): number =>
  waiting + storage + sending + loss;
