import { InputError } from "../../model/errors";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { isJsonObject, linesOfListItems, parseJson } from "../input/json";
import { requireWgs84 } from "./coordinates";
import type { MapDraft } from "./map-draft";
import { ofdsDraft, type OfdsItem } from "./ofds";

/** A network package, or one network on its own. */
export function readOfdsJson(file: InputFile, findings: Findings): MapDraft {
  const root = parseJson(file);
  // Called for its refusal of absurd nesting.
  linesOfListItems(file);
  const networks = isJsonObject(root) ? (root.networks ?? [root]) : undefined;
  if (!Array.isArray(networks) || !networks.every(isJsonObject))
    throw new InputError('"networks" must be a list of networks');

  const items: OfdsItem[] = [];
  networks.forEach((network, index) => {
    const within = networks.length > 1 ? `${file.name}, network ${index + 1}` : file.name;
    const identity = { id: network.id ?? index + 1, name: network.name };
    requireWgs84(network.crs, within);
    for (const kind of ["node", "span"] as const) {
      const list = network[`${kind}s`] ?? [];
      if (!Array.isArray(list)) findings.problem(within, `"${kind}s" must be a list`);
      else
        list.forEach((fields, position) => {
          const place = `${within}, ${kind} ${position + 1}`;
          if (isJsonObject(fields)) items.push({ kind, fields, network: identity, place });
          else findings.problem(place, `a ${kind} must be an object`);
        });
    }
  });
  return ofdsDraft(items, findings);
}
