/**
 * The failure engine: replays a plan under an outage, in time proportional to what is hit.
 *
 *     const { plan } = await planFor(network, basis, control); // the plan must be valid on the network
 *     const engine = new FailureEngine(network, plan);
 *     const { impacts, gbps } = engine.replay({ links: ["L1"], sites: [], riskGroups: [] }, "restore", degraded);
 *
 * - `impacts` has an entry per circuit that is hit, with its `demand` (an index into `network.demands`), `gbps`,
 *   `fate`, and old and new route. Circuits not listed are unaffected. `gbps` totals them by fate.
 * - `engine.carriedGbps[demand]` is what the plan carries with nothing failed, shared equally over the demand's
 *   circuits. Blocked circuits are never losses.
 * - `engine.carried`, `reserved` and `damage` describe the links, numbered as in `engine.topology.links`, until the
 *   next replay. Each replay starts from the intact plan.
 *
 * A lightpath breaks if one of its links is down, or is degraded to below its channel. A circuit whose working
 * lightpath breaks is `end-failed` if one of its own sites is down. Otherwise, unless recovery is `none`, it is
 * `switched` to an intact protection lightpath. With `restore`, every broken lightpath releases its channel, intact
 * protection stays reserved, and the remaining circuits take turns (by priority, then demand order, then number) to
 * be `restored` on the quickest route with a free channel within their latency limit. The rest are `lost`.
 *
 * With `reach`, or in a plan made within reach, a transceiver mode must reach over that route.
 *
 * A protection design is replayed by `CapacityRule`, and a flex-grid plan by `CarrierRule`. Another kind of plan needs only a `RecoveryRule`, chosen in `ruleFor`.
 */
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import type { Outage } from "../../model/scenario";
import type { Fate, Recovery } from "../../model/what-if";
import { CapacityRule } from "./capacity-rule";
import { CarrierRule } from "./carrier-rule";
import { Damage, type Degraded } from "./damage";
import { LightpathRule } from "./lightpath-rule";
import { Loads } from "./loads";
import type { Impact, LinkUse, RecoveryRule } from "./recovery-rule";
import { topologyOf, type Topology } from "./topology";

export interface Outcome {
  impacts: Impact[];
  gbps: Record<Fate, number>;
}

function ruleFor(topology: Topology, plan: Plan): RecoveryRule {
  if (plan.flex) return new CarrierRule(topology, plan.flex);
  return plan.capacity ? new CapacityRule(topology, plan.capacity) : new LightpathRule(topology, plan);
}

export class FailureEngine implements LinkUse {
  readonly topology: Topology;
  readonly rule: RecoveryRule;
  readonly damage: Damage;
  readonly carried: Loads;
  readonly reserved: Loads;

  constructor(network: Network, plan: Plan, { reach = false } = {}) {
    this.topology = topologyOf(network, reach ? { ...plan, withinReach: true } : plan);
    this.rule = ruleFor(this.topology, plan);
    this.damage = new Damage(this.topology);
    this.carried = new Loads(this.topology.links.length);
    this.reserved = new Loads(this.topology.links.length);
    this.rule.load(this);
    this.carried.commit();
    this.reserved.commit();
  }

  get carriedGbps(): Float64Array {
    return this.rule.carriedGbps;
  }

  replay(outage: Partial<Outage>, recovery: Recovery, degraded: Degraded = []): Outcome {
    this.carried.rollBack();
    this.reserved.rollBack();
    this.damage.set(outage, degraded);
    const impacts = this.rule.recover(this.damage, recovery, this);
    const gbps = { switched: 0, restored: 0, lost: 0, "end-failed": 0 };
    for (const impact of impacts) gbps[impact.fate] += impact.gbps;
    return { impacts, gbps };
  }
}
