import type { Network } from "../../../model/network";
import { randomNetwork } from "../../testing/networks";

/** A wrap-around grid with random demands. No one cut limits it, so the search does not end early. */
export function torus(side: number, demands: number): Network {
  const site = (row: number, column: number) => `S${(row % side) * side + (column % side)}`;
  const links = Array.from({ length: 2 * side * side }, (_, index) => {
    const [row, column, down] = [Math.floor(index / 2 / side), (index >> 1) % side, index % 2];
    return { id: `L${index}`, a: site(row, column), b: site(row + down, column + 1 - down) };
  });
  return { ...randomNetwork(1, { sites: side * side, links: 0, demands, oneWayDemandShare: 1 }), links };
}
