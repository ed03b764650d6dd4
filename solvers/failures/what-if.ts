import type { LoadedScenario } from "../../model/comparison";
import type { Network } from "../../model/network";
import { withGrowthAndBuilds, type Scenario } from "../../model/scenario";
import type { Basis } from "../../model/study";
import { asksForReach, type Recovery, type WhatIf, type WhatIfAnswer } from "../../model/what-if";
import { linkLabeller } from "../rwa/labels";
import { answerByThinning } from "../thinning/present/live";
import { planFor } from "./plan-for";
import { presentLive, type LivePlan } from "./present/live";
import { FailureEngine } from "./replay";
import { linkIdsOf } from "./topology";

/** Nobody can stop a live question, and others wait behind it. The plan gets a share of this. */
const PREPARING_SECONDS = 8;

/** Answers live questions, keeping the plan and the engine from one click to the next. */
export class WhatIfSession {
  private cached?: { network: Network; basis: Basis | undefined; changes: string; live: Promise<LivePlan> };

  /** `network` is the project's own, without the scenario. */
  async answer(network: Network, basis: Basis | undefined, question: WhatIf): Promise<WhatIfAnswer> {
    if (basis?.plan.thinning) return answerByThinning(network, basis, question);
    const { scenario, recovery } = question;
    const live = await this.livePlan(network, basis, scenario, asksForReach(question));
    return {
      ...presentLive(live, live.engine.replay(scenario.failed, recovery, scenario.degraded), question),
      alwaysInReach: Boolean(basis?.plan.flex ?? basis?.plan.withinReach),
    };
  }

  /** The answer with all that a comparison needs of it. */
  async load(
    own: Network,
    basis: Basis | undefined,
    scenario: Scenario,
    recovery: Recovery,
  ): Promise<LoadedScenario> {
    const question = { scenario, recovery, listUnaffected: false };
    const side = { scenario, recovery, network: withGrowthAndBuilds(own, scenario) };
    if (basis?.plan.thinning) return { ...side, answer: answerByThinning(own, basis, question) };
    const live = await this.livePlan(own, basis, scenario);
    const { topology } = live.engine;
    const outcome = live.engine.replay(scenario.failed, recovery, scenario.degraded);
    const displaced = outcome.impacts.map(({ demand, gbps, previous, route }) => ({
      demand: topology.network.demands[demand].id,
      gbps,
      from: linkIdsOf(topology, previous),
      to: route && linkIdsOf(topology, route),
    }));
    return {
      ...side,
      answer: presentLive(live, outcome, question),
      replayed: { plan: live.plan, displaced },
    };
  }

  private livePlan(
    network: Network,
    basis: Basis | undefined,
    scenario: Scenario,
    reach = false,
  ): Promise<LivePlan> {
    const { growthPercent, growthYears, built, added } = scenario;
    const growth = growthPercent * growthYears === 0 ? null : [growthPercent, growthYears];
    const changes = JSON.stringify([growth, built, added, reach]);
    const { cached } = this;
    if (cached?.network === network && cached.basis === basis && cached.changes === changes)
      return cached.live;
    const live = prepare(withGrowthAndBuilds(network, scenario), basis, reach);
    this.cached = { network, basis, changes, live };
    return live;
  }
}

async function prepare(network: Network, basis: Basis | undefined, reach: boolean): Promise<LivePlan> {
  const deadlineMs = performance.now() + 1000 * PREPARING_SECONDS;
  const secondsLeft = () => (deadlineMs - performance.now()) / 1000;
  const { plan, note } = await planFor(
    network,
    basis,
    { shouldStop: () => secondsLeft() <= 0, secondsLeft, report: () => undefined },
    { reach },
  );
  return {
    plan,
    note,
    engine: new FailureEngine(network, plan, { reach }),
    linkLabel: linkLabeller(network),
  };
}
