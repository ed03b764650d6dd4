import { arcsAt, linkOf, type Graph, type Path } from "./graph";

export interface GraphRiskGroup {
  links: readonly number[];
  sites: readonly number[];
}

/** What can cut a path. Risk `l` is link `l` alone; the risk groups follow, each as the links it takes down. */
export class Risks {
  /** By risk. */
  readonly links: number[][];
  /** By link: its own risk, then its groups. */
  readonly ofLink: number[][];
  private readonly sites: (readonly number[])[];

  constructor(graph: Graph, groups: readonly GraphRiskGroup[]) {
    this.links = Array.from({ length: graph.linkCount }, (_, link) => [link]);
    this.ofLink = this.links.map(([link]) => [link]);
    this.sites = this.links.map(() => []);
    for (const { links, sites } of groups) {
      const arcs = sites.flatMap((site) => [
        ...arcsAt(graph.outgoing, site),
        ...arcsAt(graph.incoming, site),
      ]);
      const members = [...new Set([...links, ...arcs.map(linkOf)])];
      for (const link of members) this.ofLink[link].push(this.links.length);
      this.links.push(members);
      this.sites.push(sites);
    }
  }

  /** The risks that cut a path, except groups that hold one of its ends: no second path survives those. */
  along(path: Path, source: number, target: number): Set<number> {
    const found = new Set<number>();
    for (const arc of path)
      for (const risk of this.ofLink[linkOf(arc)])
        if (!this.sites[risk].includes(source) && !this.sites[risk].includes(target)) found.add(risk);
    return found;
  }

  areDisjoint(one: Path, other: Path, source: number, target: number): boolean {
    const risks = this.along(one, source, target);
    return other.every((arc) => this.ofLink[linkOf(arc)].every((risk) => !risks.has(risk)));
  }
}
