/**
 * The three ways in which Wu, Yeung and Ho, "ILP formulations for p-cycle design without candidate cycle
 * enumeration", decide which links a slot protects. Numbers in brackets are their equations. Rows go by arc
 * rather than by pair of sites, so that parallel links work.
 */
import { arcsAt, linkOf, reverseOf, type Graph } from "../../graph/graph";
import type { Column, Row } from "../../lp/program";
import { atMost, linkEnds, rowOf, termsOf } from "./cycle-model";

export class ModelDraft {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];

  /** Returns their indices. They are binary and free of cost unless `shape` says otherwise. */
  add(count: number, shape: (index: number) => Partial<Column> = () => ({})): number[] {
    return Array.from(
      { length: count },
      (_, index) => this.columns.push({ cost: 0, upper: 1, integer: true, ...shape(index) }) - 1,
    );
  }

  /** The columns `small`, each taken `factor` times, sum to at most the columns `large` plus `slack`. */
  limit(small: number[], large: number[], { factor = 1, slack = 0 } = {}): void {
    this.rows.push(rowOf([...termsOf(small, factor), ...termsOf(large, -1)], -Infinity, slack));
  }

  /** The columns `links` sum to twice the column `site`. */
  passThrough(links: number[], site: number): void {
    this.rows.push(rowOf([...termsOf(links, 1), [site, -2]], 0, 0));
  }
}

/** Columns of one slot, by link or by site. */
export interface Slot {
  onCycle: number[];
  visited: number[];
  covered: number[];
}

type Formulation = (draft: ModelDraft, graph: Graph, slot: Slot) => void;

export function columnsAt(graph: Graph, site: number, byLink: number[]): number[] {
  return Array.from(arcsAt(graph.outgoing, site), (arc) => byLink[linkOf(arc)]);
}

/** (14) and (27). */
function needBothEnds(draft: ModelDraft, graph: Graph, { covered, visited }: Slot): void {
  linkEnds(graph).forEach(({ a, b }, link) =>
    draft.limit([covered[link]], [visited[a], visited[b]], { factor: 2 }),
  );
}

/** (4)–(10): `b` connects to `a` if a neighbour along the cycle does, never turning back or passing `b` again. */
const recursion: Formulation = (draft, graph, { onCycle, covered }) => {
  const { head, siteCount, linkCount, incoming } = graph;
  linkEnds(graph).forEach(({ a, b }, checked) => {
    const connects = draft.add(siteCount, (site) => ({ lower: site === a ? 1 : 0 }));
    const via = draft.add(2 * linkCount, (arc) => ({
      upper: head[arc] === a || head[reverseOf(arc)] === b ? 0 : 1,
    }));
    via.forEach((column, arc) =>
      draft.limit([column], [connects[head[reverseOf(arc)]], onCycle[linkOf(arc)]], { factor: 2 }),
    );
    for (let site = 0; site < siteCount; site++) {
      if (site === a) continue;
      draft.limit(
        [connects[site]],
        Array.from(arcsAt(incoming, site), (arc) => via[arc]),
      );
      draft.limit([connects[site]], columnsAt(graph, a, onCycle));
    }
    for (let link = 0; link < linkCount; link++)
      draft.limit([via[2 * link], via[2 * link + 1]], [], { slack: 1 });
    draft.rows.push({ ...atMost(covered[checked], connects[b]), lower: 0 });
  });
};

/** (14)–(19): a unit of undirected flow must get from `a` to `b` along the slot's links. */
const flowConservation: Formulation = (draft, graph, slot) => {
  needBothEnds(draft, graph, slot);
  linkEnds(graph).forEach(({ a, b }, checked) => {
    const flows = draft.add(graph.linkCount);
    flows.forEach((flow, link) => draft.limit([flow], [slot.onCycle[link]]));
    for (let site = 0; site < graph.siteCount; site++)
      if (site === a || site === b) draft.limit(columnsAt(graph, site, flows), [], { slack: 1 });
      else draft.passThrough(columnsAt(graph, site, flows), draft.add(1)[0]);
    draft.limit([slot.covered[checked]], columnsAt(graph, a, flows));
  });
};

/** (21)–(29): voltage rises along each arrow, which only the one cycle with a root can afford. */
function cycleExclusion(wholeVoltages: boolean): Formulation {
  return (draft, graph, slot) => {
    const { head, siteCount, linkCount, outgoing } = graph;
    const [step, span] = wholeVoltages ? [1, siteCount] : [1 / siteCount, 1];
    const arrows = draft.add(2 * linkCount);
    const roots = draft.add(siteCount);
    const voltages = draft.add(siteCount, () => ({ integer: wholeVoltages, upper: span }));
    slot.onCycle.forEach((column, link) =>
      draft.rows.push(rowOf([...termsOf(arrows.slice(2 * link, 2 * link + 2), 1), [column, -1]], 0, 0)),
    );
    draft.limit(roots, [], { slack: 1 });
    roots.forEach((root, site) =>
      draft.limit(
        Array.from(arcsAt(outgoing, site), (arc) => arrows[arc]),
        [root],
        { slack: 1 },
      ),
    );
    arrows.forEach((arrow, arc) => {
      const indices = [voltages[head[arc]], voltages[head[reverseOf(arc)]], arrow];
      draft.rows.push({ lower: -span, indices, values: [1, -1, -step - span] });
    });
    needBothEnds(draft, graph, slot);
  };
}

export const FORMULATIONS = {
  recursion,
  "flow-conservation": flowConservation,
  "cycle-exclusion": cycleExclusion(false),
  "cycle-exclusion-integer": cycleExclusion(true),
};

export type FormulationId = keyof typeof FORMULATIONS;
