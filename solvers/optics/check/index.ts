/** Whether a signal arrives, for checkers. It shares no logic with `reachOf`. */
import { LINE_SHEET, MODES_SHEET } from "../../../model/equipment";
import { byId } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import { walker, type Arrival } from "./walk";

export type Grid = "flex" | "fixed";

/** In dB or km: rounding only. */
const TOLERANCE = 1e-5;

/** What arrives over these links in this mode, or why that cannot be said. */
export function arrivals(
  network: Network,
  grid: Grid,
): (links: readonly string[], mode: string) => Arrival | string {
  const modes = new Map(rowsOf(network, MODES_SHEET).map((mode) => [mode.name, mode]));
  const walk = walker(network);
  return (ids, name) => {
    const mode = modes.get(name);
    if (!mode) return `the library has no mode "${name}"`;
    const links = ids.flatMap((id) => byId(network.links).get(id) ?? []);
    if (links.length < ids.length) return "it uses a link that the network does not have";
    const spacingGhz =
      grid === "fixed" ? network.channelSpacingGhz : 12.5 * Math.ceil((mode.widthGhz - 1e-8) / 12.5);
    return walk(links, mode, spacingGhz);
  };
}

/** Why a mode does not reach over the links, or null if it does. Neighbours are further off on a fixed grid. */
export function segmentProblems(
  network: Network,
  grid: Grid = "flex",
): (links: readonly string[], mode: string) => string | null {
  const modes = new Map(rowsOf(network, MODES_SHEET).map((mode) => [mode.name, mode]));
  const [{ marginDb }] = rowsOf(network, LINE_SHEET);
  const arrive = arrivals(network, grid);
  return (links, name) => {
    const arrival = arrive(links, name);
    if (typeof arrival === "string") return arrival;
    if (arrival.km === 0) return null;
    const { osnrDb, reachKm } = modes.get(name) ?? {};
    if (reachKm !== undefined && arrival.km > reachKm + TOLERANCE)
      return `${name} reaches ${reachKm} km, not ${arrival.km.toFixed(1)} km`;
    if (osnrDb !== undefined && !(arrival.gsnrDb >= osnrDb + marginDb - TOLERANCE))
      return `${name} needs a GSNR of ${(osnrDb + marginDb).toFixed(2)} dB and gets ${arrival.gsnrDb.toFixed(2)} dB`;
    return null;
  };
}

/** Why no mode carries one circuit of a fixed-grid plan over the links, or null if one does. */
export function circuitProblems(network: Network): (links: readonly string[]) => string | null {
  const fitting = rowsOf(network, MODES_SHEET).filter(
    (mode) => !(mode.gbps < network.channelGbps || mode.widthGhz > network.channelSpacingGhz),
  );
  const problemOf = segmentProblems(network, "fixed");
  return (links) => {
    const problems = fitting.map(({ name }) => problemOf(links, name));
    return problems.includes(null)
      ? null
      : (problems[0] ?? "no mode has the line rate within the channel spacing");
  };
}
