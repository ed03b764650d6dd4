import { importOne } from "../../testing/files";

export const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
export const point = (name, position, properties = {}) => feature("Point", position, { name, ...properties });
export const line = (positions, properties = {}) => feature("LineString", positions, properties);
export const collection = (...features) => ({ type: "FeatureCollection", features });

export const importMap = (features, options = {}, base = undefined) =>
  importOne("map.geojson", collection(...features), options, base);

/** Each link as "A-B", in order. */
export const pairsOf = ({ links }) => links.map(({ a, b }) => [a, b].sort().join("-")).sort();
export const totalKm = ({ links }) => links.reduce((sum, link) => sum + link.lengthKm, 0);

/** From "0 0, 1 0". */
export const path = (text) => text.split(", ").map((position) => position.split(" ").map(Number));
