/** Checks lengths that come without a unit against the positions of their ends. */
import { greatCircleKm, inDegrees, type LonLat } from "../../model/geo";
import type { DraftLink, DraftSite } from "../draft";
import { type Findings, quoted } from "../findings";

/** `names` are the properties that gave the lengths. */
export function withTrustedLengths(
  links: DraftLink[],
  sites: readonly DraftSite[],
  names: ReadonlySet<string>,
  fileName: string,
  findings: Findings,
): DraftLink[] {
  const unitless = [...names].filter((name) => !/km/i.test(name));
  if (unitless.length === 0) return links;
  const property = `${quoted(unitless[0])} in ${fileName}`;
  const points = new Map<string | undefined, LonLat>();
  for (const { id, lon, lat, point } of sites) {
    const position: LonLat | undefined = lon === undefined || lat === undefined ? point : [lon, lat];
    if (position) points.set(id, position);
  }
  const ratios = links
    .flatMap(({ a, b, lengthKm }) => {
      const [from, to] = [points.get(a), points.get(b)];
      const straightKm = from && to && greatCircleKm(from, to);
      return straightKm && lengthKm ? [lengthKm / straightKm] : [];
    })
    .sort((first, second) => first - second);
  const typical = ratios[Math.floor(ratios.length / 2)];
  const couldBeDegrees = [...points.values()].every(inDegrees);

  if (!couldBeDegrees && ratios.length > 0 && ratios.every((ratio) => Math.abs(ratio - 1) < 0.01)) {
    findings.warn(
      `Left out ${property}: it is the distance on the globe between positions that are only a drawing.`,
    );
    return links.map((link) => ({ ...link, lengthKm: undefined }));
  }
  if (couldBeDegrees && typical >= 900 && typical < 3000 && names.size === 1) {
    findings.warn(
      `${property} has no unit. It was read as metres, being about 1,000 times the distance in km.`,
    );
    return links.map((link) => ({ ...link, lengthKm: link.lengthKm && link.lengthKm / 1000 }));
  }
  findings.warn(`${property} has no unit and was read as length in km.`);
  return links;
}
