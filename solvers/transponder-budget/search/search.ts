import { construct } from "./constructive";
import type { Ledger } from "./ledger";
import { oneOpt } from "./one-opt";
import { sandwich, type SandwichSettings } from "./sandwich";
import { evaluateStart, type Start } from "./start";

export interface SearchSettings extends SandwichSettings {
  method: string;
  start: Start;
}

/** The method's split, with each of its points evaluated. */
export async function search(ledger: Ledger, settings: SearchSettings): Promise<number[]> {
  const split = await splitBy(ledger, settings);
  for (const [player, items] of split.entries()) await ledger.evaluate(player, items);
  return split;
}

async function splitBy(ledger: Ledger, settings: SearchSettings): Promise<number[]> {
  const { method, start } = settings;
  if (method === "myopic" || method === "prescient") return construct(ledger, method === "prescient");
  await evaluateStart(ledger, start, method === "one-opt" || start === "informed");
  return method === "one-opt" ? oneOpt(ledger) : sandwich(ledger, settings);
}
