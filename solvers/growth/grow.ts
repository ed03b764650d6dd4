/** Adds each year's circuits around a plan that never moves. */
import { growthFactor, scaledDemands } from "../../model/edits/traffic";
import { circuitsOf, type Demand, type Network } from "../../model/network";
import type { BlockReason, Lightpath, Plan } from "../../model/plan";
import type { SolveControl } from "../../model/study";
import { Budget } from "../budget";
import { circuitsOfPlan } from "../failures/circuits";
import { Placer } from "../failures/placer";
import type { Placement } from "../failures/route-search";
import { seekRoutes } from "../failures/seek-routes";
import { linkIdsOf, topologyOf, type Topology } from "../failures/topology";
import { linkOf, reverseOf, type Path } from "../graph/graph";
import type { GrowthOptions } from "./description";
import type { Projection } from "./details";

/** What a result may hold and still be stored. */
const MAX_CIRCUITS = 250_000;

interface Growing {
  demand: Demand;
  /** By circuit: its lightpaths, the working one first. */
  lit: Placement[][];
  /** No channel ever comes free, so a blocked demand stays blocked. */
  blockedIn?: number;
  /** Of a demand that the plan does not carry: its shortest routes, where they had to be sought. */
  routes?: Path[];
  /** Why it has no routes. */
  unrouted?: BlockReason;
}

const isSteered = ({ viaSites, viaLinks, avoidSites, avoidLinks }: Demand) =>
  [viaSites, viaLinks, avoidSites, avoidLinks].some((ids) => ids?.length);

/** Has no years if the run ended before all of today's traffic had been tried. */
export function growAround(
  network: Network,
  plan: Plan,
  options: GrowthOptions,
  control: SolveControl,
): Projection {
  const topology = topologyOf(network, plan);
  const askedIn = (demand: Demand, year: number) =>
    circuitsOf(scaledDemands([demand], growthFactor(options.rate, year))[0], network);
  const channelsUsed = plan.lightpaths.reduce((most, { channel }) => Math.max(most, channel + 1), 0);
  const mostAsked = network.demands.reduce((sum, demand) => sum + askedIn(demand, options.years), 0);
  const placer = new Placer(topology, channelsUsed + 2 * mostAsked);
  const all = network.demands.map((demand): Growing => ({ demand, lit: [] }));
  for (const { demand, working, protection } of circuitsOfPlan(topology, plan)) {
    const lightpaths = protection ? [working, protection] : [working];
    if (!placer.keep(all[demand].demand, lightpaths)) throw new Error("The plan does not fit its network.");
    all[demand].lit.push(lightpaths);
  }
  const today = new Budget(control).atLeast();
  const byPriority = all.toSorted((one, other) => (other.demand.priority ?? 0) - (one.demand.priority ?? 0));

  /** The plan's reasons are not trusted: they may date from before an edit, or from a run cut short. */
  function addToday(): boolean {
    const unlit = all.filter(({ demand, lit }) => lit.length === 0 && askedIn(demand, 0) > 0);
    const steered = unlit.filter(({ demand }) => isSteered(demand));
    if (!settleRoutes(topology, plan, steered, today)) return false;
    const doubtful: Growing[] = [];
    for (const state of byPriority) {
      const { demand, lit } = state;
      while (!state.unrouted && state.blockedIn === undefined && lit.length < askedIn(demand, 0)) {
        if (!today.spend(4 * topology.links.length)) return false;
        const own = isSteered(demand) ? alongOwnRoutes(placer, topology, state) : undefined;
        const found = Array.isArray(own) ? own : placer.place(demand);
        if (typeof found !== "string") lit.push(found);
        else state.blockedIn = 0;
        // Only for a plain demand does "no-spectrum" show that there are routes.
        const isCrowdedOut = found === "no-spectrum" && demand.protection === "none" && !plan.withinReach;
        if (lit.length === 0 && !isSteered(demand) && !isCrowdedOut) doubtful.push(state);
      }
    }
    return settleRoutes(topology, plan, doubtful, today);
  }
  const hasToday = addToday();
  const unrouted = all.flatMap(({ demand, unrouted: reason }) =>
    reason ? [{ demand: demand.id, reason }] : [],
  );
  const growing = byPriority.filter((state) => !state.unrouted);

  let circuits = growing.reduce((sum, { lit }) => sum + lit.length, 0);
  /** False if it was cut short. */
  function addYear(year: number): boolean {
    if (year === 0) return hasToday;
    if (control.shouldStop()) return false;
    for (const state of growing)
      for (
        const asked = askedIn(state.demand, year);
        state.blockedIn === undefined && state.lit.length < asked;
      ) {
        if (++circuits > MAX_CIRCUITS || control.shouldStop()) return false;
        const found = isSteered(state.demand)
          ? alongOwnRoutes(placer, topology, state)
          : placer.place(state.demand);
        if (typeof found === "string") state.blockedIn = year;
        else state.lit.push(found);
      }
    return true;
  }

  const links = topology.links.map(({ id }, link) => ({
    link: id,
    channels: topology.channels[link],
    used: [] as number[],
  }));
  const years: Projection["years"] = [];
  for (let year = 0; year <= options.years && addYear(year); year++) {
    control.report({ phase: `Growing to year ${year}`, fraction: year / options.years });
    years.push({
      circuitsAsked: growing.reduce((sum, { demand }) => sum + askedIn(demand, year), 0),
      circuitsCarried: growing.reduce((sum, { lit }) => sum + lit.length, 0),
    });
    const loads = arcLoads(topology, growing);
    links.forEach(({ used }, link) => used.push(Math.max(loads[2 * link], loads[2 * link + 1])));
  }

  const lastYear = years.length - 1;
  const lightpaths = (hasToday ? all : []).flatMap(({ demand, lit }) =>
    lit.slice(0, askedIn(demand, lastYear)).flatMap((placements, circuit) =>
      placements.map(({ path, channel }, rank): Lightpath => {
        const role = rank === 0 ? "working" : "protection";
        return { demand: demand.id, circuit, role, links: linkIdsOf(topology, path), channel };
      }),
    ),
  );
  const blocking = growing
    .flatMap(({ demand, blockedIn: year = Infinity }) =>
      year <= lastYear ? [{ demand: demand.id, year }] : [],
    )
    .sort((one, other) => one.year - other.year);
  return {
    years,
    blocking,
    links,
    unrouted,
    grownPlan: {
      lightpaths,
      channels: plan.channels,
      defaultChannels: plan.defaultChannels,
      withinReach: plan.withinReach,
    },
  };
}

/** Notes each demand's routes, or why it has none. False if the time ran out first. */
function settleRoutes(topology: Topology, plan: Plan, states: readonly Growing[], budget: Budget): boolean {
  const demands = states.map(({ demand }) => demand);
  const sought = seekRoutes(topology, plan, demands, budget);
  for (const state of states) {
    const found = sought.get(state.demand.id);
    if (!found) return false;
    if (typeof found !== "string") state.routes = found;
    else if (found !== "no-spectrum" && found !== "not-placed") state.unrouted = found;
  }
  return true;
}

/** A demand that must pass or avoid something keeps to routes that are known to do so. */
function alongOwnRoutes(
  placer: Placer,
  topology: Topology,
  { demand, lit, routes }: Growing,
): Placement[] | BlockReason {
  const known = [...lit.map((own) => own.map(({ path }) => path)), ...(routes ? [routes] : [])];
  for (const paths of new Map(known.map((own) => [own.join(";"), own])).values())
    for (let channel = 0; channel < topology.channels[linkOf(paths[0][0])]; channel++) {
      const lightpaths = paths.map((path) => ({ path, channel }));
      if (placer.keep(demand, lightpaths)) return lightpaths;
    }
  return "no-spectrum";
}

function arcLoads({ links }: Topology, growing: readonly Growing[]): Int32Array {
  const loads = new Int32Array(2 * links.length);
  for (const { demand, lit } of growing)
    for (const { path } of lit.flat())
      for (const arc of path) {
        loads[arc]++;
        if (!demand.oneWay) loads[reverseOf(arc)]++;
      }
  return loads;
}
