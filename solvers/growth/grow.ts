/** Adds each year's circuits around a plan that never moves. */
import { growthFactor, scaledDemands } from "../../model/edits/traffic";
import { InputError } from "../../model/errors";
import { circuitsOf, type Demand, type Network } from "../../model/network";
import type { BlockReason, Lightpath, Plan } from "../../model/plan";
import type { SolveControl } from "../../model/study";
import { Budget } from "../budget";
import { circuitsOfPlan } from "../failures/circuits";
import { Placer } from "../failures/placer";
import type { Placement } from "../failures/route-search";
import { linkIdsOf, topologyOf, type Topology } from "../failures/topology";
import { linkOf, reverseOf } from "../graph/graph";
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
}

const isSteered = ({ viaSites, viaLinks, avoidSites, avoidLinks }: Demand) =>
  [viaSites, viaLinks, avoidSites, avoidLinks].some((ids) => ids?.length);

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
  const unrouted = unroutedOf(topology, plan, all);
  const leftOut = new Set(unrouted.map(({ demand }) => demand));
  const growing = all
    .filter(({ demand }) => !leftOut.has(demand.id))
    .sort((one, other) => (other.demand.priority ?? 0) - (one.demand.priority ?? 0));

  let circuits = growing.reduce((sum, { lit }) => sum + lit.length, 0);
  const today = new Budget(control).atLeast();
  /** False if it was cut short. Without all of today there is no answer. */
  function addYear(year: number): boolean {
    if (year > 0 && control.shouldStop()) return false;
    for (const state of growing)
      for (
        const asked = askedIn(state.demand, year);
        state.blockedIn === undefined && state.lit.length < asked;
      ) {
        if (year > 0 && (++circuits > MAX_CIRCUITS || control.shouldStop())) return false;
        if (year === 0 && !today.spend(4 * topology.links.length))
          throw new InputError(
            "The run ended before all of today's traffic had been tried. Give it more time, or start from a stored wavelength plan.",
          );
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
  const lightpaths = all.flatMap(({ demand, lit }) =>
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

/** The plan's reasons may date from before an edit, so each is tried again on an empty network. */
function unroutedOf(topology: Topology, plan: Plan, all: readonly Growing[]): Projection["unrouted"] {
  const reasons = new Map(plan.blocked.map(({ demand, reason }) => [demand, reason]));
  const lacksRoutes = (reason: BlockReason | Placement[] | undefined): reason is BlockReason =>
    typeof reason === "string" && reason !== "no-spectrum" && reason !== "not-placed";
  return all.flatMap(({ demand, lit }) => {
    const given = reasons.get(demand.id);
    if (lit.length > 0 || !lacksRoutes(given)) return [];
    const reason = isSteered(demand) ? given : new Placer(topology, 2).place(demand);
    // The placer cannot tell that no pair of routes is within reach.
    if (given === "no-reach" && reason === "no-spectrum" && demand.protection !== "none")
      return [{ demand: demand.id, reason: given }];
    return lacksRoutes(reason) ? [{ demand: demand.id, reason }] : [];
  });
}

/** A demand that must pass or avoid something keeps to routes that are known to do so. */
function alongOwnRoutes(
  placer: Placer,
  topology: Topology,
  { demand, lit }: Growing,
): Placement[] | BlockReason {
  for (const routes of new Map(lit.map((own) => [own.map(({ path }) => path).join(";"), own])).values())
    for (let channel = 0; channel < topology.channels[linkOf(routes[0].path[0])]; channel++) {
      const lightpaths = routes.map(({ path }) => ({ path, channel }));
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
