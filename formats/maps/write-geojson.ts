import { type Network, settingsSchema } from "../../model/network";
import { type OwnFeature, ownFeatures } from "./own-features";
import { MARK } from "./properties";

/** Sites as points and links as lines, one feature per row of the file. */
export function writeGeoJson(network: Network, warn: (message: string) => void): string {
  const { sites, links } = ownFeatures(network, "GeoJSON", warn);
  const features = [...sites, ...links].map((feature) => `    ${JSON.stringify(geoJsonFeature(feature))}`);
  return [
    "{",
    '  "type": "FeatureCollection",',
    `  "name": ${JSON.stringify(network.name)},`,
    `  "${MARK}": ${JSON.stringify(settingsSchema.parse(network))},`,
    '  "features": [',
    features.join(",\n"),
    "  ]",
    "}\n",
  ].join("\n");
}

function geoJsonFeature({ fields, attributes, positions }: OwnFeature) {
  const geometry =
    positions.length > 1
      ? { type: "LineString", coordinates: positions }
      : { type: "Point", coordinates: positions[0] };
  return {
    type: "Feature",
    properties: Object.fromEntries([...fields, ...attributes]),
    geometry: positions.length > 0 ? geometry : null,
  };
}
