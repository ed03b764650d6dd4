/** The checker's own view of links, slots and modes. It builds on the wavelength checker's map, and on nothing of a solver. */
import { slotsOf } from "../../../model/flex-plan";
import { builtLinks, type Network } from "../../../model/network";
import { reachOf } from "../../optics/library";
import type { Mode, Reach } from "../../optics/reach";
import { FibreMap, type Hop } from "../../rwa/check/fibre-map";
import { Separation } from "../../rwa/check/separation";
import type { RsaOptions } from "../description";

export class SpectrumMap {
  /** Its hops' `channels` are slots. */
  readonly map: FibreMap;
  readonly separation: Separation;
  readonly reach: Reach;
  private readonly linkNumbers: number[];

  constructor(
    readonly network: Network,
    readonly options: RsaOptions,
  ) {
    this.map = new FibreMap(network, { objective: "most-traffic" });
    const grows = options.objective === "least-spectrum" && options.slots === undefined;
    for (const hop of this.map.hops)
      hop.channels =
        grows && hop.link.channels === undefined ? Infinity : slotsOf(hop.link, network, options);
    this.separation = new Separation(this.map);
    const links = builtLinks(network);
    this.reach = reachOf(network, links);
    const numbers = new Map(links.map((link, index) => [link, index]));
    this.linkNumbers = this.map.hops.map(({ link }) => numbers.get(link)!);
  }

  strain(mode: Mode, hop: Hop): number {
    return mode.strain[this.linkNumbers[hop.id]];
  }

  /** The fewest regenerators with which any mode gets along the route; `Infinity` if none does. */
  regeneratorsOn(route: readonly Hop[]): number {
    let fewest = Infinity;
    for (const mode of this.reach.modes) {
      // By hops done: the fewest segments that end there.
      const segments = [0, ...route.map(() => Infinity)];
      for (let start = 0; start < route.length; start++) {
        if (start > 0 && !this.reach.mayRegenerate[route[start].from]) continue;
        for (let end = start, strain = 0; end < route.length; end++) {
          if ((strain += this.strain(mode, route[end])) > 1) break;
          segments[end + 1] = Math.min(segments[end + 1], segments[start] + 1);
        }
      }
      fewest = Math.min(fewest, segments[route.length] - 1);
    }
    return fewest;
  }
}
