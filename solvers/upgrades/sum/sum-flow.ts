/**
 * The maximum flow whose value is the minimum of a sum of submodular terms, by augmenting paths.
 * Kolmogorov, "Minimizing a sum of submodular functions", sections 4, 5 and 7.
 */
import type { Budget } from "../../budget";
import type { Choice } from "./cost-sum";
import { CountTerm } from "./count-term";
import type { FlowTerm } from "./flow-term";
import type { NormalForm, NormalTerm } from "./normal-form";
import { TableTerm } from "./table-term";
import { TwoGroupTerm } from "./two-group-term";

/** The phase in which every term is exact, and one unit is sent at a time. */
export const EXACT = 0.5;

const NONE = -1;

export function flowTermOf(term: Exclude<NormalTerm, { kind: "pair" }>): FlowTerm {
  if (term.kind === "two-group") return new TwoGroupTerm(term.sites, term.split, term.cost);
  return new (term.kind === "count" ? CountTerm : TableTerm)(term.sites, term.costs);
}

export class SumFlow {
  /** By site: its own cost plus its flow into terms. Below 0 the source can still feed it; above, it can drain. */
  readonly net: Float64Array;
  augmentations = 0;

  /** Pairwise terms are plain arcs, stored by tail. */
  private readonly firstArc: Int32Array;
  private readonly head: Int32Array;
  private readonly reverse: Int32Array;
  private readonly room: Float64Array;
  /** By term: its arc from the first site to the second, or its state. */
  private readonly holders: (number | FlowTerm)[];
  private readonly memberships: { term: FlowTerm; member: number }[][];

  private search = 0;
  private readonly seenIn: Float64Array;
  /** The sites of the latest search, in order. */
  private readonly queue: Int32Array;
  private queued = 0;
  private work = 0;
  /** By site, how the search came to it: over an arc, or else by its parent's `membership` to its own `member`. */
  private readonly via: Record<"parent" | "arc" | "membership" | "member", Int32Array>;

  constructor(private readonly form: NormalForm) {
    const size = form.own.length;
    const bySite = () => new Int32Array(size);
    this.net = Float64Array.from(form.own);
    this.seenIn = new Float64Array(size);
    this.queue = bySite();
    this.via = { parent: bySite(), arc: bySite(), membership: bySite(), member: bySite() };
    this.memberships = form.own.map(() => []);

    const firstArc = (this.firstArc = new Int32Array(size + 1));
    for (const { kind, sites } of form.terms)
      if (kind === "pair") for (const site of sites) firstArc[site + 1]++;
    for (let site = 0; site < size; site++) firstArc[site + 1] += firstArc[site];
    this.head = new Int32Array(firstArc[size]);
    this.reverse = new Int32Array(firstArc[size]);
    this.room = new Float64Array(firstArc[size]);
    const nextArc = firstArc.slice();
    this.holders = form.terms.map((normal) => {
      if (normal.kind !== "pair") {
        const term = flowTermOf(normal);
        term.sites.forEach((site, member) => this.memberships[site].push({ term, member }));
        return term;
      }
      const arcs = normal.sites.map((site) => nextArc[site]++);
      arcs.forEach((arc, end) => {
        this.head[arc] = normal.sites[1 - end];
        this.reverse[arc] = arcs[1 - end];
        this.room[arc] = normal.alone[end];
      });
      return arcs[0];
    });
  }

  /** By member: the flow from its site into the term. */
  flowInto(index: number): ArrayLike<number> {
    const [term, holder] = [this.form.terms[index], this.holders[index]];
    if (typeof holder !== "number") return holder.flow;
    const sent = (term as NormalTerm & { kind: "pair" }).alone[0] - this.room[holder];
    return [sent, -sent];
  }

  /** Adds a flow that was found elsewhere. */
  addFlow(index: number, amounts: readonly number[]): void {
    const holder = this.holders[index];
    this.form.terms[index].sites.forEach((site, member) => (this.net[site] += amounts[member]));
    if (typeof holder === "number") this.sendOver(holder, amounts[0]);
    else amounts.forEach((amount, member) => (holder.flow[member] += amount));
  }

  /** Step S0: what a rounded term can no longer hold goes back to the source or the sink. */
  startPhase(delta: number): void {
    for (const term of this.holders) {
      if (typeof term === "number") continue;
      term.sites.forEach((site, member) => (this.net[site] -= term.flow[member]));
      term.startPhase(delta);
      term.sites.forEach((site, member) => (this.net[site] += term.flow[member]));
    }
  }

  /**
   * Steps S1 to S3: sends ⌈Δ⌉ along shortest paths until there is none. Returns the sites that the source then
   * reaches, or null if the budget ran out.
   */
  saturate(delta: number, budget: Budget): Choice | null {
    const amount = Math.ceil(delta);
    for (;;) {
      const before = this.augmentations;
      // Sites that lead to no sink are passed over for the rest of the round; the last round confirms them.
      const stuck = new Uint8Array(this.net.length);
      for (let source = 0; source < stuck.length; source++) {
        while (this.net[source] <= -amount && !stuck[source]) {
          const sink = this.findSink(source, amount, stuck);
          if (sink !== NONE) this.augment(source, sink, amount);
          else for (let at = 0; at < this.queued; at++) stuck[this.queue[at]] = 1;
          if (!budget.spend(this.work)) return null;
        }
      }
      if (this.augmentations === before) return stuck;
    }
  }

  /** Breadth first, so the path is minimal. */
  private findSink(source: number, amount: number, stuck: Choice): number {
    const { net, queue, seenIn, via, firstArc, head, room } = this;
    const search = ++this.search;
    const found: number[] = [];
    seenIn[(queue[0] = source)] = search;
    this.queued = 1;
    this.work = 10;
    for (let at = 0; at < this.queued; at++) {
      const site = queue[at];
      this.work += firstArc[site + 1] - firstArc[site];
      for (let arc = firstArc[site]; arc < firstArc[site + 1]; arc++) {
        const next = head[arc];
        if (room[arc] < amount || seenIn[next] === search || stuck[next]) continue;
        via.parent[next] = site;
        via.arc[next] = arc;
        if (net[next] >= amount) return next;
        seenIn[(queue[this.queued++] = next)] = search;
      }
      const memberships = this.memberships[site];
      for (let index = 0; index < memberships.length; index++) {
        const { term, member } = memberships[index];
        let unread = found.length;
        term.neighbours(member, search, found);
        this.work += term.sites.length;
        for (; unread < found.length; unread++) {
          const next = term.sites[found[unread]];
          if (seenIn[next] === search || stuck[next]) continue;
          via.parent[next] = site;
          via.arc[next] = NONE;
          via.membership[next] = index;
          via.member[next] = found[unread];
          if (net[next] >= amount) return next;
          seenIn[(queue[this.queued++] = next)] = search;
        }
      }
    }
    return NONE;
  }

  private augment(source: number, sink: number, amount: number): void {
    const { via } = this;
    for (let site = sink; site !== source; site = via.parent[site]) {
      if (via.arc[site] !== NONE) this.sendOver(via.arc[site], amount);
      else {
        const { term, member } = this.memberships[via.parent[site]][via.membership[site]];
        term.send(member, via.member[site], amount);
      }
    }
    this.net[source] += amount;
    this.net[sink] -= amount;
    this.augmentations++;
  }

  private sendOver(arc: number, amount: number): void {
    this.room[arc] -= amount;
    this.room[this.reverse[arc]] += amount;
  }
}
