/**
 * The greedy heuristics of Brandão, Noronha and Ribeiro: each channel is a bin holding a copy of the network,
 * and each circuit an item.
 */
import { FreeRouteFinder } from "../free-routes";
import { hopDiameter, leastHops } from "../hops";
import type { Spectrum } from "../spectrum";
import { listCircuits, type Algorithm, type Circuit, type Task } from "../task";

/** A first plan gets this much work even after Stop: a fraction of a second. */
const LEAST_WORK = 20_000_000;

export type Order = "random" | "shortest-first" | "longest-first";

export class Packer {
  /** By need. */
  readonly hops: number[];
  readonly hopLimit: number;
  private readonly finder: FreeRouteFinder;

  constructor(private readonly task: Task) {
    this.hops = leastHops(task);
    this.finder = new FreeRouteFinder(task.graph);
    // The paper gives no limit. Its figures for most traffic match none; for fewest channels this is the usual rule.
    this.hopLimit =
      task.options.hopLimit ??
      (task.fewest
        ? Math.max(hopDiameter(task), Math.floor(Math.sqrt(task.graph.linkCount)))
        : task.graph.siteCount - 1);
  }

  /** The need of each circuit that has a route. Ties fall at random. */
  ordered(order: Order): number[] {
    const { hops, task } = this;
    const needs = task.random.shuffle(listCircuits(task).filter((need) => hops[need] < Infinity));
    const sign = order === "shortest-first" ? 1 : -1;
    return order === "random" ? needs : needs.sort((one, other) => sign * (hops[one] - hops[other]));
  }

  /** Best fit among the open channels. One more is opened only for a circuit that fits none. */
  bestFit(order: readonly number[], open: number): Circuit[] {
    const spectrum = this.task.spectrum.copy();
    const circuits: Circuit[] = [];
    const refused = new Set<number>();
    for (const need of order) {
      if (refused.has(need)) continue;
      let circuit = this.place(need, spectrum, 0, open);
      if (!circuit && open < spectrum.width && (circuit = this.place(need, spectrum, open, open + 1))) open++;
      if (circuit) circuits.push(circuit);
      else refused.add(need);
      if (!this.mayGoOn()) break;
    }
    return circuits;
  }

  /** Greedy-EDP-RWA: every waiting circuit is offered one channel before the next is opened. */
  channelByChannel(order: readonly number[]): Circuit[] {
    const { keptChannels } = this.task;
    const spectrum = this.task.spectrum.copy();
    const circuits: Circuit[] = [];
    for (let channel = 0; channel < spectrum.width && order.length > 0; channel++) {
      const before = circuits.length;
      order = order.filter((need) => {
        if (!this.mayGoOn()) return true;
        const circuit = this.place(need, spectrum, channel, channel + 1);
        if (circuit) circuits.push(circuit);
        return !circuit;
      });
      const isHopeless = circuits.length === before && channel >= keptChannels;
      if (isHopeless || !this.mayGoOn()) break;
    }
    return circuits;
  }

  private mayGoOn(): boolean {
    const { budget } = this.task;
    return budget.spend(this.finder.takeWork()) || budget.work < LEAST_WORK;
  }

  private place(index: number, spectrum: Spectrum, first: number, end: number): Circuit | null {
    const need = this.task.needs[index];
    const least = this.hops[index];
    const lightpath = this.finder.shortest(need, spectrum, first, end, least, Math.max(least, this.hopLimit));
    if (!lightpath) return null;
    spectrum.take(spectrum.fibres.routeOf(lightpath.path, need.duplex), lightpath.channel);
    return { need: index, lightpaths: [lightpath] };
  }
}

const packing =
  (pack: (packer: Packer, task: Task) => Circuit[]): Algorithm =>
  (task) => {
    const packer = new Packer(task);
    return { circuits: pack(packer, task), figures: { hopLimit: packer.hopLimit } };
  };

/** BFR, BFI and BFD. */
export const binPacking = (order: Order) =>
  packing((packer, { keptChannels }) => packer.bestFit(packer.ordered(order), keptChannels));

/** RPT, SPT and LPT: every channel is open from the start. */
export const scheduling = (order: Order) =>
  packing((packer, { spectrum }) => packer.bestFit(packer.ordered(order), spectrum.width));

export const greedyDisjointPaths = packing((packer) => packer.channelByChannel(packer.ordered("random")));
