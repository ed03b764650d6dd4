import type { LonLat } from "../../model/geo";
import { type Random, randomNormal, weightedPicker } from "../../model/random";

export interface Town {
  lon: number;
  lat: number;
  /** On a plane where a unit is about a degree of latitude in both directions. */
  x: number;
  y: number;
  population: number;
  region: string;
}

/** The contiguous United States, drawn inside the coasts and south of the Great Lakes. */
// prettier-ignore
const LAND: LonLat[] = [
  [-122, 48.5], [-95, 48.5], [-92.8, 46.2], [-88.6, 45.2], [-88.2, 41.3], [-82, 41], [-78.5, 42.6], [-75.8, 43.1],
  [-74.5, 44.7], [-70.8, 44.6], [-71.6, 42], [-74.5, 41], [-77.6, 39], [-77.4, 35.3], [-81.9, 32], [-82.2, 30.4],
  [-87, 31], [-94.5, 30.2], [-98.2, 27.8], [-101.2, 30.3], [-104.3, 30.3], [-106.4, 32.2], [-111, 31.8],
  [-116.7, 33], [-120.1, 35], [-123.5, 40], [-123.4, 46],
];
const [WEST, EAST, SOUTH, NORTH] = [-124, -70, 27, 49];
const X_PER_LON = Math.cos((38 * Math.PI) / 180);
const RURAL_SHARE = 0.45;

/** Towns in clusters of unequal size, with countryside between, never on top of each other. */
export function scatterTowns(count: number, random: Random): Town[] {
  const centres = Array.from({ length: Math.ceil(Math.sqrt(count)) }, () => anywhere(random));
  const sizes = centres.map((_, rank) => (rank + 1) ** -0.6);
  const pickCentre = weightedPicker(random, sizes);
  const spacing = 9 / Math.sqrt(count);
  const occupied = new Map<string, LonLat>();
  const towns: Town[] = [];

  while (towns.length < count) {
    const centre = random() < RURAL_SHARE ? undefined : pickCentre();
    const [lon, lat] =
      centre === undefined
        ? anywhere(random)
        : near(centres[centre], 6 * spacing * sizes[centre] + 0.5, random);
    if (!onLand([lon, lat]) || !claim(occupied, (lon * X_PER_LON) / spacing, lat / spacing)) continue;
    const population = (centre === undefined ? 1 : 3) * Math.min(40, (1 - random()) ** -0.8);
    towns.push({ lon, lat, x: lon * X_PER_LON, y: lat, population, region: regionOf(lon, lat) });
  }
  return towns;
}

const rounded = (degrees: number) => Math.round(degrees * 1e4) / 1e4;

/** Denser towards the east. */
function anywhere(random: Random): LonLat {
  for (;;) {
    const lon = WEST + (EAST - WEST) * random() ** 0.8;
    const point: LonLat = [rounded(lon), rounded(SOUTH + (NORTH - SOUTH) * random())];
    if (onLand(point)) return point;
  }
}

function near([lon, lat]: LonLat, spread: number, random: Random): LonLat {
  return [
    rounded(lon + (randomNormal(random) * spread) / X_PER_LON),
    rounded(lat + randomNormal(random) * spread),
  ];
}

function onLand([lon, lat]: LonLat): boolean {
  let inside = false;
  LAND.forEach(([lonA, latA], index) => {
    const [lonB, latB] = LAND[(index + 1) % LAND.length];
    if (latA > lat !== latB > lat && lon < lonA + ((lat - latA) / (latB - latA)) * (lonB - lonA))
      inside = !inside;
  });
  return inside;
}

/** Takes the point's grid cell, unless it is taken or another point lies within one unit. */
function claim(occupied: Map<string, LonLat>, x: number, y: number): boolean {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  if (occupied.has(`${column},${row}`)) return false;
  for (let i = column - 1; i <= column + 1; i++) {
    for (let j = row - 1; j <= row + 1; j++) {
      const other = occupied.get(`${i},${j}`);
      if (other && Math.hypot(other[0] - x, other[1] - y) < 1) return false;
    }
  }
  occupied.set(`${column},${row}`, [x, y]);
  return true;
}

function regionOf(lon: number, lat: number): string {
  return (lat > 38 ? "North" : "South") + (lon < -104 ? "-West" : lon < -88 ? "-Central" : "-East");
}
