/** What the samples drawn on real cities have in common. */
import type { Link, Site } from "../../model/network";

export const ROUTE_FACTOR = 1.3;

export const INVENTED_NOTE =
  "The cities and their positions are real. Links, ducts and traffic are invented and describe no operator's network.";

/** `weight` is the city's pull on traffic: roughly its catchment in hundreds of thousands of people. */
export type City = [id: string, name: string, lon: number, lat: number, weight: number];

export function siteOf([id, name, lon, lat]: City): Site {
  return { id, name, lon, lat };
}

/** "PAR-LYO" joins PAR and LYO; a third part, as in "PAR-LYO-2", tells parallel links apart. */
export function linkOf(id: string): Link {
  const [a, b] = id.split("-");
  return { id, a, b };
}

export function pairsOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [T, T] => [first, second]));
}
