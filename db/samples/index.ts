import { InputError } from "../../model/errors";
import type { Network } from "../../model/network";
import { counted } from "../../model/units";
import { cityOptics } from "./city-optics";
import { firstSteps } from "./first-steps";
import { generateNetwork } from "./generator";
import { metroRing } from "./metro-ring";
import { nationalBackbone } from "./national-backbone";
import { regionalOperator } from "./regional";

export interface Sample {
  id: string;
  title: string;
  description: string;
  build(): Network;
}

export const SAMPLES: readonly Sample[] = [
  {
    id: "first-steps",
    title: "First steps",
    description: "Nine Iberian cities in a small mesh where everything fits. Links and traffic are invented.",
    build: firstSteps,
  },
  {
    id: "national-backbone",
    title: "National backbone",
    description:
      "49 French cities with protected traffic, shared ducts and candidate links. Links and traffic are invented.",
    build: nationalBackbone,
  },
  {
    id: "city-optics",
    title: "City optics",
    description:
      "Twelve districts of Milan joined by free-space optics. Links, traffic and weather are invented.",
    build: cityOptics,
  },
  {
    id: "regional-operator",
    title: "Regional operator",
    description:
      "Sixteen Dutch cities with data centres, hubs and regions. Links, roles and traffic are invented.",
    build: regionalOperator,
  },
  {
    id: "metro-ring",
    title: "Metro ring",
    description: "Ten cities of the Rhine-Ruhr area on one ring. Links and traffic are invented.",
    build: metroRing,
  },
  {
    id: "large-network",
    title: "Large network",
    description: "1,000 generated sites across a continent. Sites, links and traffic are invented.",
    build: () => ({ ...generateNetwork({ sites: 1000, seed: 1 }), name: "Large network (invented)" }),
  },
];

/** One of `SAMPLES`, or `generated-SITES[-DEMANDS[-SEED]]`. */
export function findSample(id: string): Sample {
  const sample = SAMPLES.find((candidate) => candidate.id === id) ?? generatedSample(id);
  if (sample) return sample;
  const ids = SAMPLES.map((candidate) => candidate.id).join(", ");
  throw new InputError(`There is no sample "${id}". Choose ${ids} or generated-SITES[-DEMANDS[-SEED]].`);
}

function generatedSample(id: string): Sample | undefined {
  const match = /^generated-(\d+)(?:-(\d+)(?:-(\d+))?)?$/.exec(id);
  if (!match) return undefined;
  const sites = Number(match[1]);
  const demands = match[2] === undefined ? undefined : Number(match[2]);
  return {
    id,
    title: `Generated network of ${counted(sites, "site")}`,
    description: "Sites, links and traffic are invented.",
    build: () => generateNetwork({ sites, demands, seed: Number(match[3] ?? 1) }),
  };
}
