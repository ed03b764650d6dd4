import { InputError } from "../../model/errors";
import { itemLabel } from "../../model/lookup";
import { builtLinks, type Link } from "../../model/network";
import { rowsOf, type RowValues } from "../../model/sheet";
import type { StudyInput } from "../../model/study";
import { wholeCosts, type WholeCosts } from "../submodular/whole-costs";
import type { DirectionOptions } from "./description";
import { STRANDS_SHEET } from "./sheets";

export type DirectionInput = StudyInput<DirectionOptions>;

/** A single-strand link as it runs today, with the cost of changing it in whole steps. */
export interface Strand {
  link: Link;
  from: string;
  to: string;
  cost: number;
}

export interface DirectionData {
  strands: Strand[];
  pairs: Link[];
  reverses: boolean;
  /** The links that must leave every set of sites. */
  need: number;
  costs: WholeCosts;
}

export function readDirections({ network, options }: DirectionInput): DirectionData {
  const rows = new Map<string, RowValues<typeof STRANDS_SHEET>>();
  for (const row of rowsOf(network, STRANDS_SHEET)) {
    if (rows.has(row.link)) {
      const message = `${itemLabel(network, "links", row.link)} is listed twice; delete one of its rows`;
      throw new InputError([{ place: row.place, message }]);
    }
    rows.set(row.link, row);
  }
  const reverses = options.change === "reverse";
  const isSingle = (link: Link) => options.allSingle || link.oneWay || rows.has(link.id);
  const strands = builtLinks(network)
    .filter(isSingle)
    .map((link) => {
      const row = rows.get(link.id);
      const [from, to] = row?.runs === "backward" && !link.oneWay ? [link.b, link.a] : [link.a, link.b];
      const cost = reverses ? row?.reverseCost : (row?.twoWayCost ?? link.lengthKm);
      return { link, from, to, cost: cost ?? 1 };
    });
  const costs = wholeCosts(strands.map(({ cost }) => cost));
  return {
    strands: strands.map((strand) => ({ ...strand, cost: costs.toSteps(strand.cost) })),
    pairs: builtLinks(network).filter((link) => !isSingle(link)),
    reverses,
    need: reverses ? options.cuts + 1 : 1,
    costs,
  };
}
