import type { RwaMethod } from "../method";
import { asMethod, type Abilities } from "./adapter";
import type { Variant } from "./columns/generation";
import type { PaperMethodId } from "./description";
import { firstFit } from "./first-fit";
import type { Algorithm } from "./task";

type Entry = [load: () => Promise<Algorithm>, abilities?: Abilities];

const packer = () => import("./packing/packer");
const randomKeys = () => import("./packing/random-keys");

const columns = (variant: Variant) => async (): Promise<Algorithm> => {
  const { generateColumns } = await import("./columns/generation");
  return (task) => generateColumns(task, variant);
};

const pairs = (name: keyof typeof import("./protected/methods")): Entry => [
  async () => (await import("./protected/methods"))[name],
  { protection: true },
];

const EITHER_GOAL = { fewestChannels: true };

const METHODS: Record<PaperMethodId, Entry> = {
  "first-fit": [() => Promise.resolve(firstFit), { ...EITHER_GOAL, protection: true }],
  bfd: [async () => (await packer()).binPacking("longest-first"), EITHER_GOAL],
  bfi: [async () => (await packer()).binPacking("shortest-first"), EITHER_GOAL],
  bfr: [async () => (await packer()).binPacking("random"), EITHER_GOAL],
  spt: [async () => (await packer()).scheduling("shortest-first")],
  lpt: [async () => (await packer()).scheduling("longest-first")],
  rpt: [async () => (await packer()).scheduling("random")],
  "greedy-edp": [async () => (await packer()).greedyDisjointPaths, EITHER_GOAL],
  "multi-start": [async () => (await randomKeys()).multiStart],
  brkga: [async () => (await randomKeys()).geneticAlgorithm],
  cg: [columns({ pool: "none", linkPricing: true })],
  "cg-plus": [columns({ pool: "shortest", linkPricing: true })],
  "cg-plus-plus": [columns({ pool: "selected", linkPricing: true })],
  "cg-h-plus": [columns({ pool: "shortest", linkPricing: false })],
  "cg-h-plus-plus": [columns({ pool: "selected", linkPricing: false })],
  "cg-incremental": [async () => (await import("./columns/generation")).addIncrementally],
  "compact-ilp": [async () => (await import("./columns/compact")).compactProgram, EITHER_GOAL],
  "ip-base": pairs("base"),
  "ip-strong": pairs("strong"),
  "ip-rows": pairs("addingRows"),
  "qubo-exact": pairs("exactQubo"),
  "qubo-anneal": pairs("annealedQubo"),
  "anneal-then-ip": pairs("annealerThenProgram"),
  "random-order": pairs("randomOrders"),
};

export async function loadMethod(id: string): Promise<RwaMethod> {
  if (!Object.hasOwn(METHODS, id)) throw new Error(`There is no method "${id}".`);
  const [load, abilities = {}] = METHODS[id as PaperMethodId];
  return asMethod(await load(), abilities);
}
