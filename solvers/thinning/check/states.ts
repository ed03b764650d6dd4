/** Works out the states from the input afresh, and confirms that the plan holds each of them. */
import { byId } from "../../../model/lookup";
import type { Link, Network } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import type { ThinningPlan } from "../../../model/thinning-plan";
import { DEFAULT_LOSS } from "../description";
import type { ThinningTask } from "../settle";
import { STATE_LEVELS_SHEET, STATES_SHEET, WEATHER_CELLS_SHEET, WEATHER_EFFECTS_SHEET } from "../sheets";
import { kmInsideDisc } from "../states/disc";

interface Wanted {
  name: string;
  /** By link. */
  left: Map<string, number>;
  /** Undefined is all. */
  owed?: number;
}

/** Every way to put up to `count` more links at `availability`. */
function withMoreLinks(state: Wanted, links: readonly Link[], availability: number, count: number): Wanted[] {
  const all = [state];
  for (const { id } of count > 0 ? links : [])
    for (const { name, left } of state.left.has(id) ? [] : all.slice())
      if (left.size < state.left.size + count)
        all.push({ name: `${name} ${id}`, left: new Map(left).set(id, availability) });
  return all;
}

function record(states: Map<string, Wanted>, name: string, owedPercent: number | undefined) {
  const state: Wanted = states.get(name) ?? { name, left: new Map() };
  states.set(name, state);
  if (owedPercent !== undefined) state.owed = Math.max(state.owed ?? 0, owedPercent / 100);
  return (link: string, percent: number) =>
    state.left.set(link, Math.min(state.left.get(link) ?? 1, percent / 100));
}

function listed(network: Network): Wanted[] {
  const states = new Map<string, Wanted>();
  for (const row of rowsOf(network, STATES_SHEET)) {
    const degrade = record(states, row.state, row.owed);
    for (const link of row.links) degrade(link, row.availability);
  }
  return [...states.values()];
}

function weather(network: Network, links: readonly Link[]): Wanted[] {
  const states = new Map<string, Wanted>();
  for (const cell of rowsOf(network, WEATHER_CELLS_SHEET)) {
    const degrade = record(states, cell.name || cell.place, cell.owed);
    const effects = rowsOf(network, WEATHER_EFFECTS_SHEET).filter(
      (row) => row.weather === cell.weather && row.severity === cell.severity,
    );
    for (const link of links) {
      const own = effects.filter(({ medium }) => medium === link.medium);
      if (own.length === 0) continue;
      const [a, b] = [link.a, link.b].map((id) => byId(network.sites).get(id)!);
      const km = kmInsideDisc([a.lon!, a.lat!], [b.lon!, b.lat!], [cell.lon, cell.lat], cell.radiusKm) ?? -1;
      const step = Math.max(...own.map(({ fromKm }) => fromKm).filter((fromKm) => fromKm <= km));
      for (const row of own) if (row.fromKm === step) degrade(link.id, row.availability);
    }
  }
  return [...states.values()];
}

function corners(network: Network, links: readonly Link[]): Wanted[] {
  let states: Wanted[] = [{ name: "corner", left: new Map(), owed: 1 }];
  for (const { availability, count, owedDrop } of rowsOf(network, STATE_LEVELS_SHEET))
    states = states.flatMap((state) =>
      withMoreLinks(state, links, availability / 100, count).map((next) => ({
        ...next,
        owed: state.owed! - ((next.left.size - state.left.size) * owedDrop) / 100,
      })),
    );
  return states;
}

function wantedStates(
  { network, scenarios, options }: ThinningTask,
  links: readonly Link[],
  plan: ThinningPlan,
) {
  const availability = 1 - (options.loss ?? DEFAULT_LOSS);
  const served = (state: Wanted): Wanted => ({
    ...state,
    owed: options.served?.[state.left.size - 1] ?? options.served?.at(-1),
  });
  switch (options.states) {
    case "degraded": {
      const count = availability < 1 ? (options.degraded ?? 1) : 0;
      return withMoreLinks({ name: "links", left: new Map() }, links, availability, count).map(served);
    }
    case "sites":
      return network.sites.map(({ id }): Wanted => ({
        name: `site ${id}`,
        left: new Map(links.filter(({ a, b }) => [a, b].includes(id)).map((link) => [link.id, availability])),
        owed: options.served?.[0],
      }));
    case "scenarios":
      return scenarios.map(({ name, failed, degraded }) => {
        const parts = [failed, ...network.riskGroups.filter(({ id }) => failed.riskGroups.includes(id))];
        const left = new Map<string, number>();
        for (const { id, a, b } of links) {
          const isDown = parts.some(
            (part) => part.links.includes(id) || part.sites.includes(a) || part.sites.includes(b),
          );
          const percent = isDown ? 0 : (degraded.findLast(({ link }) => link === id)?.percent ?? 100);
          if (percent < 100) left.set(id, percent / 100);
        }
        return served({ name, left });
      });
    case "weather":
      return weather(network, links);
    case "listed":
      return listed(network);
    case "project":
      return [...weather(network, links), ...listed(network)];
    case "polytope":
      return [...(plan.levels ? [] : corners(network, links)), ...listed(network)];
  }
}

export function* stateFaults(
  task: ThinningTask,
  links: readonly Link[],
  plan: ThinningPlan,
): Generator<string> {
  const usable = byId(links);
  const keyOf = (left: Iterable<readonly [string, number]>) =>
    [...left]
      .filter(([link, availability]) => availability < 1 && usable.has(link))
      .map((entry) => JSON.stringify(entry))
      .sort()
      .join();
  const held = new Map(
    plan.states.map((state) => [
      keyOf(state.degraded.map(({ link, availability }) => [link, availability])),
      state,
    ]),
  );
  for (const { name, left, owed = 1 } of wantedStates(task, links, plan)) {
    const key = keyOf(left);
    if (key === "") continue;
    const state = held.get(key);
    if (!state) yield `The plan leaves out the state "${name}".`;
    else if (task.options.goal === "design" && !(state.owed >= owed - 1e-9))
      yield `The plan owes too little traffic in the state "${state.name}".`;
  }
  if (task.options.goal === "design" && plan.normalShare !== undefined)
    yield "The plan does not owe all traffic in the normal state.";

  if (!plan.levels) return;
  const asked = task.options.states === "polytope" ? rowsOf(task.network, STATE_LEVELS_SHEET) : [];
  const isAsAsked =
    asked.length === plan.levels.length &&
    plan.levels.every(
      ({ availability, count, owedDrop }, level) =>
        availability === asked[level].availability / 100 &&
        owedDrop === asked[level].owedDrop / 100 &&
        count >= Math.min(asked[level].count, links.length),
    );
  if (!isAsAsked) yield "The plan's state levels are not the project's.";
}
