/** Decides whether a file's positions are places on Earth or points of a drawing. */
import { inDegrees, type LonLat } from "../../model/geo";
import type { ImportOptions } from "../../model/import";
import type { DraftSite, FileDraft } from "../draft";
import type { Findings, WarningKind } from "../findings";

const drawingRecognised: WarningKind = (_count, files) =>
  `Positions were read as a drawing, which gives no lengths: ${files}. ` +
  'Set the import option "positions" to geographic if they are longitudes and latitudes.';

const LEAST_SHARE_ON_LAND = 0.6;

/** The draft's sites, with each `point` turned into `lon` and `lat` or `x` and `y`. */
export async function settlePoints(
  draft: FileDraft,
  options: ImportOptions,
  findings: Findings,
): Promise<DraftSite[]> {
  const sites = options.positions
    ? draft.sites.map((site) => reopened(site, options.positions))
    : draft.sites;
  const points = sites.flatMap(({ point }) => (point ? [point] : []));
  if (points.length === 0) return sites;

  const evidence = options.positions ? undefined : await drawingEvidence(points, draft);
  if (evidence) findings.warn(drawingRecognised, `in ${draft.fileName} ${evidence}`);
  const isDrawing = options.positions === "schematic" || evidence !== undefined;
  const flip = draft.pixelsRunDownwards && !points.every(inDegrees);
  const bottom = points.reduce((most, [, y]) => Math.max(most, y), -Infinity);

  return sites.map(({ point, ...site }) => {
    if (!point) return site;
    return isDrawing
      ? { ...site, x: point[0], y: flip ? bottom - point[1] : point[1] }
      : { ...site, lon: point[0], lat: point[1] };
  });
}

/** The site with a position of the other kind as an undecided point, so that the planner's choice applies to it. */
function reopened(site: DraftSite, wanted: ImportOptions["positions"]): DraftSite {
  const { lon, lat, x, y, ...bare } = site;
  if (wanted === "schematic" && lon !== undefined && lat !== undefined)
    return { ...bare, point: [x ?? lon, y ?? lat] };
  if (
    wanted === "geographic" &&
    lon === undefined &&
    x !== undefined &&
    y !== undefined &&
    !site.positionEstimated
  )
    return { ...bare, point: [x, y] };
  return site;
}

async function drawingEvidence(points: readonly LonLat[], draft: FileDraft): Promise<string | undefined> {
  if (draft.pointsAreDrawing) return "the file says that they are not real";
  if (!points.every(inDegrees)) return "they lie outside the range of longitude and latitude";
  if (points.every((point) => point.every(Number.isInteger))) return "they are all whole numbers";
  const { shareOnLand } = await import("./land");
  return shareOnLand(points) < LEAST_SHARE_ON_LAND ? "too many would lie in the sea" : undefined;
}
