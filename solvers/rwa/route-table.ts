import type { RoutePool } from "./pool";
import { hopsOf } from "./router";

/** Pricing steps are small, so the next cheapest routing is nearly always among the first few. */
const ROUTINGS_PER_REQUEST = 8;

/** The pool's cheapest routings packed into flat arrays, which the pricing steps read many times over. */
export class RouteTable {
  /** By request: its first routing. */
  readonly firstRouting: Int32Array;
  /** By routing: its first entry in `fibres`. */
  readonly firstFibre: Int32Array;
  readonly fibres: Int32Array;

  constructor(pool: RoutePool) {
    this.firstRouting = new Int32Array(pool.of.length + 1);
    const packed = pool.of.map((routings) => routings.slice(0, ROUTINGS_PER_REQUEST));
    packed.forEach(
      ({ length }, request) => (this.firstRouting[request + 1] = this.firstRouting[request] + length),
    );
    const routings = packed.flat();
    const firstFibre = (this.firstFibre = new Int32Array(routings.length + 1));
    routings.forEach((routing, index) => (firstFibre[index + 1] = firstFibre[index] + hopsOf(routing)));
    const fibres = (this.fibres = new Int32Array(firstFibre[routings.length]));
    let at = 0;
    for (const { routes } of routings)
      for (const route of routes) for (let hop = 0; hop < route.length; hop++) fibres[at++] = route[hop];
  }

  /**
   * Adds each request's circuits to `load` along its cheapest routing, if that costs less than `worth`. Returns
   * the dearest price paid.
   */
  loadCheapest(prices: Float64Array, circuits: Float64Array, worth: number, load: Float64Array): number {
    const { firstRouting, firstFibre, fibres } = this;
    let dearest = 0;
    for (let request = 0; request < circuits.length; request++) {
      let cheapest = -1;
      let least = worth;
      for (let routing = firstRouting[request]; routing < firstRouting[request + 1]; routing++) {
        let price = 0;
        for (let at = firstFibre[routing], end = firstFibre[routing + 1]; at < end; at++)
          price += prices[fibres[at]];
        if (price >= least) continue;
        least = price;
        cheapest = routing;
      }
      if (cheapest < 0) continue;
      if (least > dearest) dearest = least;
      for (let at = firstFibre[cheapest]; at < firstFibre[cheapest + 1]; at++)
        load[fibres[at]] += circuits[request];
    }
    return dearest;
  }
}
