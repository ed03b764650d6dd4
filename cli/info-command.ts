import type { Command } from "commander";
import type { Network } from "../model/network";
import { countsOf } from "../model/summary";
import { formatGbps, formatNumber } from "../model/units";
import { addInputs, type FlagValues } from "./flags";
import { readInput } from "./input";
import { columns, printJson, printLines } from "./terminal";

export function addInfoCommand(program: Command): void {
  const command = program.command("info").description("Count what a network holds, and show any warnings.");
  addInputs(command).action(async (inputs: string[], flags: FlagValues) => {
    const { network, warnings } = await readInput(inputs, flags);
    if (flags.json) printJson({ ...countsOf(network), warnings });
    else printLines(describeNetwork(network));
  });
}

export function describeNetwork(network: Network): string[] {
  const counts = countsOf(network);
  return [
    network.name,
    ...columns([
      ["Sites", formatNumber(counts.sites, 0)],
      ["Links", formatNumber(counts.links, 0)],
      ["Demands", formatNumber(counts.demands, 0)],
      ["Traffic", formatGbps(counts.totalGbps)],
      ["Risk groups", formatNumber(counts.riskGroups, 0)],
    ]),
  ];
}
