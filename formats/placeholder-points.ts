import { inDegrees } from "../model/geo";
import type { DraftSite } from "./draft";

/** Tools that require a position write 0, 0 where none is known. Only on a grid of whole numbers is that a place. */
export function withoutPlaceholderPoints(sites: DraftSite[]): DraftSite[] {
  const atOrigin = ({ point }: DraftSite) => point?.[0] === 0 && point[1] === 0;
  const others = sites.filter((site) => !atOrigin(site)).flatMap(({ point }) => (point ? [point] : []));
  const isDrawing = others.length > 0 && (!others.every(inDegrees) || others.flat().every(Number.isInteger));
  return isDrawing ? sites : sites.map((site) => (atOrigin(site) ? { ...site, point: undefined } : site));
}
