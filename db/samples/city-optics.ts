import { withEstimatedLengths } from "../../model/geo";
import { makeNetwork, type Network, type SheetRow } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { type City, linkOf, pairsOf, siteOf } from "./cities";

/** Districts of Milan, a city known for its fog. */
const DISTRICTS: City[] = [
  ["DUO", "Duomo", 9.19, 45.464, 9],
  ["GAR", "Porta Garibaldi", 9.188, 45.484, 8],
  ["CEN", "Centrale", 9.205, 45.486, 5],
  ["BIC", "Bicocca", 9.211, 45.516, 4],
  ["BOV", "Bovisa", 9.16, 45.503, 3],
  ["CIT", "CityLife", 9.156, 45.478, 6],
  ["SIR", "San Siro", 9.124, 45.478, 2],
  ["LOR", "Lorenteggio", 9.13, 45.449, 2],
  ["NAV", "Navigli", 9.172, 45.449, 3],
  ["ROM", "Porta Romana", 9.203, 45.45, 4],
  ["FOR", "Forlanini", 9.244, 45.461, 2],
  ["LAM", "Lambrate", 9.238, 45.485, 3],
];

const LINKS = `DUO-GAR DUO-CIT DUO-NAV DUO-ROM DUO-CEN GAR-CEN GAR-BOV GAR-CIT CEN-BIC CEN-LAM BIC-BOV
  BOV-CIT BOV-SIR CIT-SIR CIT-NAV SIR-LOR LOR-NAV NAV-ROM ROM-FOR FOR-LAM`;
const MICROWAVE_LINKS = ["BIC-LAM", "DUO-FOR"];

const WEATHER_CELLS: SheetRow["cells"][] = [
  {
    name: "Fog over the canals",
    weather: "fog",
    severity: "heavy",
    lon: 9.16,
    lat: 45.448,
    radiusKm: 1.7,
    owed: 80,
  },
  {
    name: "Fog from the airport",
    weather: "fog",
    severity: "moderate",
    lon: 9.244,
    lat: 45.468,
    radiusKm: 1.9,
  },
  { name: "Haze in the north", weather: "fog", severity: "light", lon: 9.183, lat: 45.506, radiusKm: 1.8 },
  {
    name: "Cloudburst",
    weather: "rain",
    severity: "heavy",
    lon: 9.2,
    lat: 45.469,
    radiusKm: 1.1,
    owed: 90,
  },
  { name: "Fog in the west", weather: "fog", severity: "moderate", lon: 9.133, lat: 45.483, radiusKm: 1.6 },
];

const STATES: SheetRow["cells"][] = [
  { state: "Crane in the line of sight", links: ["DUO-GAR"], availability: 0, owed: 90 },
  { state: "Low morning sun", links: ["CEN-LAM", "ROM-FOR", "CIT-SIR"], availability: 60 },
];

export function cityOptics(): Network {
  return withEstimatedLengths(
    makeNetwork({
      name: "City optics (invented)",
      notes: "The districts of Milan and their positions are real. Links, traffic and weather are invented.",
      channelGbps: 10,
      defaultChannels: 8,
      sites: DISTRICTS.map(siteOf),
      links: [
        ...LINKS.split(/\s+/).map((id) => ({ ...linkOf(id), medium: "free-space" as const, cost: 4000 })),
        ...MICROWAVE_LINKS.map((id) => ({ ...linkOf(id), medium: "microwave" as const, cost: 9000 })),
      ],
      demands: pairsOf(DISTRICTS).map(([[a, , , , weightA], [b, , , , weightB]], index) => ({
        id: `D${index + 1}`,
        a,
        b,
        gbps: Math.max(1, Math.round((weightA * weightB) / 3)),
      })),
      sheetRows: [...makeRows("weather-cells", WEATHER_CELLS), ...makeRows("states", STATES)],
    }),
  );
}
