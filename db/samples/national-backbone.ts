import { greatCircleKm, withEstimatedLengths } from "../../model/geo";
import { type Demand, makeNetwork, type Network } from "../../model/network";
import { type City, INVENTED_NOTE, linkOf, pairsOf, ROUTE_FACTOR, siteOf } from "./cities";
import { CITIES_BY_REGION } from "./french-cities";

const CORE_SITES = new Set(["PAR", "LYO", "MRS", "TLS", "BDX", "NAN", "LIL", "STR"]);
/** Each hangs on one link, so its traffic cannot be protected. */
const SPUR_SITES = new Set(["CHE", "AJA"]);

const LINKS = `PAR-AMI PAR-ROU PAR-MAN PAR-ORL PAR-TRO PAR-REI LIL-AMI LIL-CAL LIL-REI AMI-ROU ROU-HAV ROU-CAE
  CAE-REN REN-MAN REN-NAN NAN-ANG ANG-MAN ANG-TRS MAN-TRS TRS-ORL TRS-POI ORL-BOU BOU-CLE BOU-DIJ BOU-LIM
  NAN-LRO LRO-BDX POI-BDX POI-LIM LIM-BRI BRI-TLS BRI-CLE BDX-TLS BDX-BAY BAY-PAU PAU-TLS TLS-NAR NAR-MTP
  MTP-AVI MTP-CLE MTP-MRS AVI-MRS AVI-VAL MRS-TLN TLN-NIC VAL-LYO VAL-GRE LYO-GRE LYO-STE STE-CLE LYO-DIJ
  GRE-ANN ANN-BES DIJ-BES DIJ-TRO DIJ-NCY BES-MUL MUL-STR STR-NCY STR-MTZ NCY-MTZ MTZ-REI REI-TRO
  PAR-ORL-2 PAR-TRO-2 DIJ-TRO-2 LYO-DIJ-2 VAL-LYO-2`;
/** Older line systems, with 40 channels. */
const OLDER_LINKS = `CAL-AMI HAV-CAE CAE-CHE CAE-MAN REN-SBR SBR-BRE BRE-LOR LOR-NAN LRO-POI BDX-BRI
  TLS-PER PER-NAR NIC-GAP GAP-GRE NIC-AJA STE-VAL LYO-ANN`;
const CANDIDATE_LINKS = "TLN-AJA CHE-SBR ORL-TRO GAP-AVI LIM-CLE";

const DUCTS: [name: string, ...links: string[]][] = [
  ["Paris south duct", "PAR-ORL", "PAR-TRO"],
  ["Paris north duct", "PAR-AMI", "PAR-ROU"],
  ["Saône valley duct", "LYO-DIJ", "LYO-DIJ-2"],
  ["Rhône valley duct", "VAL-LYO", "STE-VAL"],
  ["Garonne bridge, Bordeaux", "LRO-BDX", "POI-BDX"],
  ["Canal du Midi duct", "TLS-NAR", "TLS-PER"],
  ["Saverne gap", "STR-NCY", "STR-MTZ"],
  ["Seine crossing, Rouen", "ROU-CAE", "PAR-ROU"],
];

const DEMAND_COUNT = 300;
/** Chosen so that the busiest links nearly fill. */
const GBPS_PER_PULL = 19;

const words = (text: string) => text.split(/\s+/);

export function nationalBackbone(): Network {
  return withEstimatedLengths(
    makeNetwork({
      name: "National backbone (invented)",
      notes: INVENTED_NOTE,
      routeFactor: ROUTE_FACTOR,
      sites: Object.entries(CITIES_BY_REGION).flatMap(([region, cities]) =>
        cities.map((city) => ({
          ...siteOf(city),
          region,
          role: CORE_SITES.has(city[0]) ? "core" : "regional",
        })),
      ),
      links: [
        ...words(LINKS).map(linkOf),
        ...words(OLDER_LINKS).map((id) => ({ ...linkOf(id), channels: 40 })),
        ...words(CANDIDATE_LINKS).map((id) => ({ ...linkOf(id), candidate: true })),
      ],
      demands: demands(),
      riskGroups: DUCTS.map(([name, ...links], index) => ({ id: `R${index + 1}`, name, links })),
    }),
  );
}

/** Gravity traffic between the pairs of cities that attract each other most. */
function demands(): Demand[] {
  return pairsOf(Object.values(CITIES_BY_REGION).flat())
    .map(([from, to]) => ({ a: from[0], b: to[0], pull: pullBetween(from, to) }))
    .sort((first, second) => second.pull - first.pull)
    .slice(0, DEMAND_COUNT)
    .map(({ a, b, pull }, rank) => ({
      id: `D${rank + 1}`,
      a,
      b,
      gbps: 100 * Math.max(1, Math.round((pull * GBPS_PER_PULL) / 100)),
      oneWay: false,
      ...serviceClass(a, b, rank),
    }));
}

function pullBetween([, , lonA, latA, weightA]: City, [, , lonB, latB, weightB]: City): number {
  return (weightA * weightB) ** 0.7 / (1 + greatCircleKm([lonA, latA], [lonB, latB]) / 200);
}

type ServiceClass = Pick<Demand, "protection" | "priority" | "availabilityTargetPercent">;

function serviceClass(a: string, b: string, rank: number): ServiceClass {
  const coreEnds = Number(CORE_SITES.has(a)) + Number(CORE_SITES.has(b));
  if (SPUR_SITES.has(a) || SPUR_SITES.has(b)) return { protection: "none", availabilityTargetPercent: 99.5 };
  if (coreEnds === 2) return { protection: "risk", priority: 2, availabilityTargetPercent: 99.99 };
  if (coreEnds === 1 && rank % 8 === 0)
    return { protection: "site", priority: 1, availabilityTargetPercent: 99.99 };
  if (coreEnds === 1 && rank % 4 === 1)
    return { protection: "link", priority: 1, availabilityTargetPercent: 99.95 };
  return { protection: "none" };
}
