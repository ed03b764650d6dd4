/** The stored rule in states that it was not planned for, sampled around those that it was. */
import type { StateLevel, ThinningPlan, ThinningState } from "../../model/thinning-plan";
import { Random } from "../random";
import { numbersOf } from "./head-ends";
import { ThinningReplay } from "./replay";

const SAMPLES = 200;
/** Large plans get fewer samples, so that the test adds little to a run that has been stopped. */
const MOST_STEPS = 2_000_000;

type Degraded = ThinningState["degraded"];

export interface StressResult {
  kind: "milder" | "deeper" | "wider";
  states: number;
  /** Of the traffic owed in the planned state that each was made from. */
  meanShortfallPercent: number;
  worstShortfallPercent: number;
  statesOverloaded: number;
  /** In channels, on one link. */
  worstOverload: number;
  worstState: Degraded;
}

function randomCorner(
  levels: readonly StateLevel[],
  links: readonly string[],
  random: Random,
): ThinningState {
  const whole = random.shuffle([...links]);
  const corner: ThinningState = { name: "", degraded: [], owed: 1 };
  for (const { availability, count, owedDrop } of levels)
    for (const link of whole.splice(0, count)) {
      corner.degraded.push({ link, availability });
      corner.owed = Math.max(0, corner.owed - owedDrop);
    }
  return corner;
}

export function stressTest(plan: ThinningPlan, seed: number): StressResult[] {
  const { states, levels, connections, tunnels } = plan;
  if (tunnels.length === 0 || (states.length === 0 && !levels)) return [];
  const [random, replay] = [new Random(seed), new ThinningReplay(plan)];
  const links = plan.links.map(({ link }) => link);
  const rescaled = (degraded: Degraded, change: (availability: number) => number) =>
    degraded.map(({ link, availability }) => ({ link, availability: change(availability) }));
  const variations: Record<StressResult["kind"], (degraded: Degraded) => Degraded> = {
    milder: (degraded) => rescaled(degraded, (availability) => (1 + availability) / 2),
    deeper: (degraded) => rescaled(degraded, (availability) => availability / 2),
    wider(degraded) {
      const whole = links.filter((link) => degraded.every((other) => other.link !== link));
      if (whole.length === 0) return [];
      return [...degraded, { link: random.pick(whole), availability: random.pick(degraded).availability }];
    },
  };
  const steps =
    tunnels.reduce((sum, tunnel) => sum + tunnel.links.length + (tunnel.formula ? numbersOf(tunnel) : 1), 0) +
    states.reduce((sum, { degraded }) => sum + degraded.length, 0);
  const samples = Math.max(5, Math.min(SAMPLES, MOST_STEPS / (3 * steps)));

  // The polytope holds its own milder states.
  const kinds = levels ? (["deeper", "wider"] as const) : (["milder", "deeper", "wider"] as const);
  return kinds.flatMap((kind) => {
    const seen = new Set<string>();
    const tried: { degraded: Degraded; shortfall: number; overload: number }[] = [];
    for (let draw = 0; draw < samples; draw++) {
      const base = levels ? randomCorner(levels, links, random) : random.pick(states);
      const degraded = variations[kind](base.degraded);
      const key = degraded
        .map(({ link, availability }) => `${link} ${availability}`)
        .sort()
        .join("\n");
      if (degraded.length === 0 || seen.has(key)) continue;
      seen.add(key);
      const replayed = replay.at(new Map(degraded.map(({ link, availability }) => [link, availability])));
      if (replayed.planned) continue;
      const cutOff = new Set(base.cutOff);
      let [owed, short] = [0, 0];
      connections.forEach(({ channels }, index) => {
        const due = cutOff.has(index) ? 0 : base.owed * channels;
        owed += due;
        if (due > replayed.carried[index] + replay.noise) short += due - replayed.carried[index];
      });
      const overload = replayed.links.reduce((most, link) => Math.max(most, link.overload), 0);
      tried.push({ degraded, shortfall: owed > 0 ? (100 * short) / owed : 0, overload });
    }
    const [worst] = tried.sort(
      (one, other) => other.shortfall - one.shortfall || other.overload - one.overload,
    );
    if (!worst) return [];
    return {
      kind,
      states: tried.length,
      meanShortfallPercent: tried.reduce((sum, { shortfall }) => sum + shortfall, 0) / tried.length,
      worstShortfallPercent: worst.shortfall,
      statesOverloaded: tried.filter(({ overload }) => overload > 0).length,
      worstOverload: Math.max(...tried.map(({ overload }) => overload)),
      worstState: worst.degraded,
    };
  });
}
