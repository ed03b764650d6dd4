import type { LonLat } from "../../model/geo";
import { jsonAsText } from "../../model/json-values";
import { counted } from "../../model/units";
import { type Findings, quoted, type WarningKind } from "../findings";
import { isJsonObject } from "../input/json";
import { GeometryError, positionFrom } from "./coordinates";

/** The geometry of one feature, with its collections flattened. */
export interface Shapes {
  points: LonLat[];
  lines: LonLat[][];
  areas: number;
}

const areaSkipped: WarningKind = (count, examples) =>
  `Left out the areas of ${counted(count, "feature")}: only points and lines are read (${examples}).`;

/** The shapes that `collect` finds; nothing, and a problem, if one of them is faulty. */
export function collectShapes(
  place: string,
  findings: Findings,
  collect: (shapes: Shapes) => void,
): Shapes | undefined {
  const shapes: Shapes = { points: [], lines: [], areas: 0 };
  try {
    collect(shapes);
    if (shapes.lines.some((line) => line.length === 1))
      throw new GeometryError("a line needs at least two positions, but has one");
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    findings.problem(place, error.message);
    return undefined;
  }
  if (shapes.areas > 0) findings.warn(areaSkipped, place);
  return { ...shapes, lines: shapes.lines.filter((line) => line.length > 0) };
}

export function geoJsonShapes(geometry: unknown, place: string, findings: Findings): Shapes | undefined {
  return collectShapes(place, findings, (shapes) => addGeometry(shapes, geometry, place));
}

function addGeometry(shapes: Shapes, geometry: unknown, place: string): void {
  if (geometry === null || geometry === undefined) return;
  if (!isJsonObject(geometry)) throw new GeometryError("the geometry must be an object");
  const { coordinates } = geometry;
  const line = (positions: unknown) => listFrom(positions).map((position) => positionFrom(position, place));
  switch (jsonAsText(geometry.type).trim().toLowerCase()) {
    case "point":
      if (listFrom(coordinates).length > 0) shapes.points.push(positionFrom(coordinates, place));
      return;
    case "multipoint":
      return line(coordinates).forEach((point) => shapes.points.push(point));
    case "linestring":
      return void shapes.lines.push(line(coordinates));
    case "multilinestring":
      return listFrom(coordinates).forEach((part) => shapes.lines.push(line(part)));
    case "polygon":
    case "multipolygon":
      return void shapes.areas++;
    case "geometrycollection":
      return listFrom(geometry.geometries).forEach((part) => addGeometry(shapes, part, place));
    default:
      throw new GeometryError(`${quoted(jsonAsText(geometry.type))} is not a type of GeoJSON geometry`);
  }
}

function listFrom(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new GeometryError("the geometry has no list of coordinates");
}
