/**
 * Bounds on downtime under restoration. It never drops a circuit that protection would carry, so a demand is down at
 * most as long as on its planned routes, less the replayed states in which it is restored. It is down at least
 * while a single failure parts its ends, plus the other replayed states in which it is lost. What is left open is
 * only the chance of states that are not replayed and also break this demand's own routes.
 */
import { joinOutages, type Scenario } from "../../model/scenario";
import type { Budget } from "../budget";
import type { FailureEngine } from "../failures/replay";
import { Connectivity } from "../graph/connectivity";
import { buildGraph } from "../graph/graph";
import type { Account } from "./account";
import { anyDown, type Element } from "./elements";
import { likeliestStates } from "./states";

/** Keeps the list of states to a few hundred megabytes. */
const MAX_STATES = 3_000_000;
const STATES_PER_LOOK = 128;

interface Replaying {
  engine: FailureEngine;
  elements: readonly Element[];
  scenario: Scenario;
  time: Budget;
  blame(element: Element, lostGbps: number): void;
  /** Asked now and then. */
  isPreciseEnough(statesReplayed: number): boolean;
}

/** Narrows the accounts, which start as protection alone leaves them. Returns the number of states replayed. */
export function replayRestoration(accounts: ReadonlyMap<number, Account>, replaying: Replaying): number {
  const { engine, elements, scenario, time, blame } = replaying;
  const parting = partingElements(accounts, replaying);
  for (const account of accounts.values()) {
    const fatal = parting.get(account)!;
    account.down.lower = (1 - account.endsDown) * anyDown(fatal);
    account.lostGbps.lower = account.down.lower * account.carriedGbps;
    for (const element of fatal) blame(element, (1 - account.endsDown) * element.down * account.carriedGbps);
  }

  let replayed = 0;
  for (const { down, chance } of likeliestStates(elements)) {
    if (replayed === MAX_STATES || time.shouldStop()) break;
    if (replayed % STATES_PER_LOOK === 0 && replaying.isPreciseEnough(replayed)) break;
    replayed++;
    const outage = joinOutages(scenario.failed);
    for (const { kind, id } of down) outage[kind].push(id);
    const lost = new Map<Account, number>();
    for (const { demand, fate, gbps } of engine.replay(outage, "restore", scenario.degraded).impacts) {
      if (fate !== "lost" && fate !== "restored") continue;
      const account = accounts.get(demand)!;
      lost.set(account, (lost.get(account) ?? 0) + (fate === "lost" ? gbps : 0));
      if (fate === "restored") account.lostGbps.upper -= chance * gbps;
    }
    for (const [account, gbps] of lost) {
      if (gbps === 0) account.down.upper -= chance;
      else if (!down.some((element) => parting.get(account)!.has(element))) {
        account.down.lower += chance;
        account.lostGbps.lower += chance * gbps;
        for (const element of down)
          if (account.bundles.some(({ routes }) => routes.some((route) => route.has(element))))
            blame(element, chance * gbps);
      }
    }
  }
  return replayed;
}

/** By account: elements that alone leave no route between its ends. Any that time does not reach only cost precision. */
function partingElements(accounts: ReadonlyMap<number, Account>, { engine, elements, time }: Replaying) {
  const { links, siteIndex } = engine.topology;
  const numbered = ({ a, b }: { a: string; b: string }) => ({ a: siteIndex.get(a)!, b: siteIndex.get(b)! });
  const all = links.map(numbered);
  const without = (down: ReadonlySet<number>) =>
    new Connectivity(
      buildGraph(
        siteIndex.size,
        all.filter((_, link) => !down.has(link)),
      ),
    );
  const whole = without(new Set());
  const [bridges, cutSites] = [new Set(whole.bridges), new Set(whole.cutSites)];
  const entries = [...accounts.values()].map((account) => ({
    account,
    ...numbered(account.demand),
    fatal: new Set<Element>(),
  }));
  const share = time.part(0.25);
  for (const element of elements) {
    if (element.kind === "links" && !bridges.has(element.links[0])) continue;
    if (element.kind === "sites" && !cutSites.has(element.sites[0])) continue;
    if (share.shouldStop()) break;
    const left = without(new Set(element.links));
    for (const { account, a, b, fatal } of entries)
      if (!left.connects(a, b) && !account.ends.has(element)) fatal.add(element);
  }
  return new Map(entries.map(({ account, fatal }) => [account, fatal]));
}
