import { linkOf } from "../../graph/graph";
import type { State } from "../problem";
import { availableIn, priceOfPath, type Route, type Routes } from "./routes";
import { routingOf, type Routing } from "./routing";

/** One state's traffic on a few paths per connection, in flat arrays: `shift` is the balancer's inner loop. */
export class StateFlows {
  /** By link. */
  readonly loads: Float64Array;
  readonly prices: Float64Array;
  /** A running mean of `prices`, which gives better bounds and paths than the latest. */
  readonly meanPrices: Float64Array;
  readonly availability: Float64Array;
  /** By connection: where its flows start. */
  private firstFlow = new Int32Array();
  /** By flow. */
  private route = new Int32Array();
  private channels = new Float64Array();
  private firstLink = new Int32Array();
  private links = new Int32Array();

  constructor(
    private readonly routes: Routes,
    private readonly state: State,
    start: Routing,
  ) {
    const { cost, connections } = routes.problem;
    this.loads = new Float64Array(cost.length);
    this.prices = new Float64Array(cost.length);
    this.meanPrices = new Float64Array(cost.length);
    this.availability = availableIn(state, new Float64Array(cost.length).fill(1));
    const own = connections.map((): number[] => []);
    start.routes.forEach((route, at) => own[routes.all[route].connection].push(at));
    this.rebuild((connection, keep) => {
      for (const at of state.exempt?.has(connection) ? [] : own[connection]) {
        const channels = state.owed * start.channels[at];
        keep(start.routes[at], channels);
        for (const arc of routes.all[start.routes[at]].path) this.loads[linkOf(arc)] += channels;
      }
    });
  }

  /** Drops idle paths, offers each connection its cheapest, and returns what the state's traffic pays on those. */
  findPaths(): number {
    const { routes, meanPrices: prices, state, firstFlow, route, channels, firstLink, links } = this;
    const cheapest = new Array<Route | undefined>(firstFlow.length);
    for (const found of routes.cheapest(state, prices)) cheapest[found.connection] = found;
    let paid = 0;
    this.rebuild((connection, keep) => {
      const found = cheapest[connection];
      if (!found) return;
      const price = priceOfPath(found.path, prices);
      paid += price * state.owed * routes.problem.connections[connection].volume;
      let least = Infinity;
      for (let flow = firstFlow[connection]; flow < firstFlow[connection + 1]; flow++) {
        if (channels[flow] === 0) continue;
        keep(route[flow], channels[flow]);
        let own = 0;
        for (let at = firstLink[flow]; at < firstLink[flow + 1]; at++) own += prices[links[at]];
        least = Math.min(least, own);
      }
      if (price < least * (1 - 1e-9)) keep(routes.numberOf(found), 0);
    });
    return paid;
  }

  /**
   * Moves traffic to each connection's cheapest path until the prices meet. `rising` is each link's price before it
   * is held at 0, and follows the load at the rate `slopes`. `marks` is scratch, all 0.
   */
  shift(rising: Float64Array, slopes: Float64Array, marks: Uint8Array): void {
    const { loads, firstFlow, channels, firstLink, links } = this;
    const priceOf = (flow: number) => {
      let price = 0;
      for (let at = firstLink[flow]; at < firstLink[flow + 1]; at++)
        if (rising[links[at]] > 0) price += rising[links[at]];
      return price;
    };
    const load = (flow: number, amount: number) => {
      channels[flow] += amount;
      for (let at = firstLink[flow]; at < firstLink[flow + 1]; at++) {
        loads[links[at]] += amount;
        rising[links[at]] += amount * slopes[links[at]];
      }
    };
    for (let connection = 0; connection + 1 < firstFlow.length; connection++) {
      if (firstFlow[connection + 1] - firstFlow[connection] < 2) continue;
      let best = -1;
      let worst = -1;
      let least = Infinity;
      let most = 0;
      for (let flow = firstFlow[connection]; flow < firstFlow[connection + 1]; flow++) {
        const price = priceOf(flow);
        if (price < least) {
          best = flow;
          least = price;
        }
        if (price > most && channels[flow] > 0) {
          worst = flow;
          most = price;
        }
      }
      if (most <= least) continue;
      let slope = 0;
      for (let at = firstLink[best]; at < firstLink[best + 1]; at++) {
        marks[links[at]] = 1;
        slope += slopes[links[at]];
      }
      for (let at = firstLink[worst]; at < firstLink[worst + 1]; at++)
        slope += marks[links[at]] ? -slopes[links[at]] : slopes[links[at]];
      for (let at = firstLink[best]; at < firstLink[best + 1]; at++) marks[links[at]] = 0;
      const moved = slope > 0 ? Math.min(channels[worst], (most - least) / slope) : 0;
      load(worst, -moved);
      load(best, moved);
    }
  }

  routing(): Routing {
    const used: [number, number][] = [];
    this.channels.forEach((channels, flow) => channels > 0 && used.push([this.route[flow], channels]));
    return routingOf(this.routes, this.state, used);
  }

  private rebuild(fill: (connection: number, keep: (route: number, channels: number) => void) => void): void {
    const { all, problem } = this.routes;
    const [route, channels]: number[][] = [[], []];
    const keep = (number: number, amount: number) => {
      route.push(number);
      channels.push(amount);
    };
    const firstFlow = new Int32Array(problem.connections.length + 1);
    for (let connection = 0; connection < problem.connections.length; connection++) {
      fill(connection, keep);
      firstFlow[connection + 1] = route.length;
    }
    const firstLink = new Int32Array(route.length + 1);
    route.forEach((number, flow) => (firstLink[flow + 1] = firstLink[flow] + all[number].path.length));
    const links = new Int32Array(firstLink[route.length]);
    route.forEach((number, flow) => {
      const { path } = all[number];
      for (let hop = 0; hop < path.length; hop++) links[firstLink[flow] + hop] = linkOf(path[hop]);
    });
    this.firstFlow = firstFlow;
    this.route = new Int32Array(route);
    this.channels = new Float64Array(channels);
    this.firstLink = firstLink;
    this.links = links;
  }
}
