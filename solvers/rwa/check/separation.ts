/** What the two routes of a protected circuit may not share, and whether two such routes exist. */
import type { Demand, RiskGroup } from "../../../model/network";
import { circuitCoster } from "./distances";
import type { FibreMap, Hop } from "./fibre-map";
import { Limits } from "./limits";
import type { Optics } from "./optics";

/** Hops that the search for one risk-disjoint pair may visit. */
const MAX_HOPS_VISITED = 20_000_000;
/** Partial routes that the search for routes within limits may try. */
const MAX_LIMITED_STEPS = 50_000;

export class Separation {
  /** By hop: the groups that hold its link or the site it leads to. */
  private readonly groups: RiskGroup[][];
  private readonly costers;
  readonly limits: Limits;

  constructor(
    private readonly map: FibreMap,
    optics?: Optics,
  ) {
    this.limits = new Limits(map, optics);
    this.groups = map.hops.map(() => []);
    const entering = map.leaving.map((): Hop[] => []);
    for (const hop of map.hops) entering[hop.to].push(hop);
    for (const group of map.network.riskGroups) {
      const onLinks = group.links.flatMap((id) => [map.forward.get(id), map.forward.get(id)?.back]);
      for (const hop of [...onLinks, ...group.sites.flatMap((id) => entering[map.site(id)])])
        if (hop) this.groups[hop.id].push(group);
    }
    this.costers = {
      built: circuitCoster(map, () => 1),
      lit: circuitCoster(map, (hop) => (hop.channels > 0 ? 1 : Infinity)),
    };
  }

  /** The single failures that would cut both routes, in words. */
  shared(demand: Demand, one: readonly Hop[], other: readonly Hop[]): string[] {
    const cutsOne = new Set(one.flatMap((hop) => this.failures(demand, hop)));
    return [...new Set(other.flatMap((hop) => this.failures(demand, hop)))].filter((name) =>
      cutsOne.has(name),
    );
  }

  /** Whether the demand has the routes that its class and limits need; null if that is too hard to tell. */
  isRoutable(demand: Demand, over: "built" | "lit"): boolean | null {
    const isPlain = over === "built" && demand.protection === "none" && this.map.isPlainlyJoined(demand);
    if (!isPlain && this.costers[over](demand) === Infinity) return false;
    if (this.limits.isLimited(demand)) return this.isRoutableWithinLimits(demand, over);
    if (demand.protection !== "risk") return true;

    let searchesLeft = MAX_HOPS_VISITED / (this.map.hops.length + 100);
    const avoiding = (avoided: readonly string[]) => {
      searchesLeft--;
      return this.map.findRoute(
        demand,
        (hop) =>
          (over === "built" || hop.channels > 0) &&
          !this.failures(demand, hop).some((f) => avoided.includes(f)),
      );
    };
    // Whatever two routes share, one or the other must avoid it.
    const open: [string[], string[]][] = [[[], []]];
    for (let sides = open.pop(); sides; sides = open.pop()) {
      if (searchesLeft < 0) return null;
      const [left, right] = sides;
      const [one, other] = [avoiding(left), avoiding(right)];
      if (!one || !other) continue;
      const shared = this.shared(demand, one, other);
      if (shared.length === 0) return true;
      const unavoidable = shared.find((name) => !avoiding([...left, name]) || !avoiding([...right, name]));
      const name = unavoidable ?? shared.find((failure) => failure.startsWith("risk")) ?? shared[0];
      open.push([[...left, name], right], [left, [...right, name]]);
    }
    return false;
  }

  private isRoutableWithinLimits(demand: Demand, over: "built" | "lit"): boolean | null {
    const { limits } = this;
    const steps = { left: MAX_LIMITED_STEPS };
    const open = (hop: Hop) => (over === "built" || hop.channels > 0 ? 1n : 0n);
    return limits.someRoute(demand, open, steps, (working) => {
      if (limits.missed(demand, working).length > 0) return false;
      if (demand.protection === "none") return true;
      const cutsWorking = new Set(working.flatMap((hop) => this.failures(demand, hop)));
      const apart = (hop: Hop) =>
        this.failures(demand, hop).some((name) => cutsWorking.has(name)) ? 0n : open(hop);
      return limits.someRoute(demand, apart, steps, () => true) === true;
    });
  }

  private failures(demand: Demand, hop: Hop): string[] {
    const failures = [`link ${hop.link.id}`];
    const { id: site } = this.map.network.sites[hop.to];
    if (demand.protection === "site" && site !== demand.b) failures.push(`site ${site}`);
    if (demand.protection === "risk")
      for (const { id, sites } of this.groups[hop.id])
        if (!sites.includes(demand.a) && !sites.includes(demand.b)) failures.push(`risk group ${id}`);
    return failures;
  }
}
