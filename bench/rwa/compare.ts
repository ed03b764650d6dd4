/** Every method side by side, at one time limit. */
import { InputError } from "../../model/errors";
import type { Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import { Random } from "../../solvers/random";
import { DEFAULT_METHOD } from "../../solvers/rwa/description";
import { isDataPresent, loadInstance } from "./instances";
import { BRKGA, COLUMN_GENERATION } from "./published";
import { goalOf, printHeader, printRow, run, scoreOf, type Settings } from "./run";

const PROTECTED_DEMANDS = 80;

interface Table {
  title: string;
  /** "instance/channels", or "instance" for fewest channels. */
  cases: string[];
  methods: string[];
  adapt?: (network: Network) => Network;
}

const TABLES: Table[] = [
  {
    title: "Circuits carried",
    cases: ["NSF.1/10", "ATT/20", "brasil/48", "germany50/100"],
    methods:
      "bfr bfi bfd rpt spt lpt greedy-edp multi-start brkga cg cg-plus cg-plus-plus cg-h-plus cg-h-plus-plus compact-ilp".split(
        " ",
      ),
  },
  { title: "Channels used", cases: ["NSF.1", "ATT"], methods: ["bfr", "bfd", "greedy-edp", "compact-ilp"] },
  {
    title: `Protected circuits carried, of ${PROTECTED_DEMANDS} drawn at random`,
    cases: ["brasil/3"],
    methods: "ip-base ip-strong ip-rows qubo-exact qubo-anneal anneal-then-ip random-order".split(" "),
    adapt: withProtectedSample,
  },
];

/** Şeker, Bodur and Pouya's instances are random and unpublished; this draws one of their kind. */
function withProtectedSample(network: Network): Network {
  const drawn = new Random(1).shuffle([...network.demands]).slice(0, PROTECTED_DEMANDS);
  return {
    ...network,
    demands: drawn.map((demand) => ({ ...demand, gbps: network.channelGbps, protection: "link" })),
  };
}

export async function compare({ data, filter, seconds = 4 }: Settings): Promise<void> {
  if (!isDataPresent(data)) return;
  for (const { title, cases, methods, adapt = (network: Network) => network } of TABLES) {
    const names = cases.filter((name) => filter.test(name));
    if (names.length === 0) continue;
    const networks = await Promise.all(
      names.map(async (name) => adapt(await loadInstance(data, name.split("/")[0]))),
    );
    printHeader(`${title}, ${seconds} s each`, "Method", ...names);
    const bounds: number[] = [];
    for (const method of [DEFAULT_METHOD, "first-fit", ...methods]) {
      const cells: string[] = [];
      for (const [index, name] of names.entries()) {
        const { text, bound } = await cellOf(networks[index], name, method, seconds);
        const tighter = name.includes("/") ? Math.min : Math.max;
        if (bound !== undefined) bounds[index] = tighter(bounds[index] ?? bound, bound);
        cells.push(text);
      }
      printRow(`\`${method}\``, ...cells);
    }
    printRow("**Proven bound**", ...bounds);
  }
  console.log(
    "\nIn brackets: the published figure, from runs of 600 s for BRKGA and mostly longer for column generation. " +
      "† The method's greedy start, which it did not improve on in the time.",
  );
}

async function cellOf(network: Network, name: string, method: string, seconds: number) {
  const channels = name.includes("/") ? Number(name.split("/")[1]) : undefined;
  const published = method === "brkga" ? BRKGA.get(name)?.mean : COLUMN_GENERATION.get(name)?.[method];
  try {
    const result = await run(network, goalOf(channels), seconds, method);
    const { methodDetails = {} } = result.details as { methodDetails?: Record<string, number> };
    if (methodDetails.foundNoPlan) return { text: "no plan" };
    const { seedCircuits, programCircuits, startChannels } = methodDetails;
    const isStart =
      result.objective !== result.bound &&
      (seedCircuits === result.objective ||
        startChannels === result.objective ||
        programCircuits < result.objective);
    const beside = published === undefined ? "" : ` (${formatNumber(published, 1)})`;
    return { text: `${scoreOf(result)}${isStart ? "†" : ""}${beside}`, bound: result.bound };
  } catch (error) {
    if (error instanceof InputError && error.message.includes("more than")) return { text: "too large" };
    throw error;
  }
}
