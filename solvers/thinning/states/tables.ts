/** States from the planner's own tables: weather cells and listed rows. */
import { groupBy } from "../../../model/group-by";
import { InputError } from "../../../model/errors";
import { lonLatOf, type LonLat } from "../../../model/geo";
import { byId, itemLabel, siteLabel } from "../../../model/lookup";
import type { Link, Network } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import type { ThinningState } from "../../../model/thinning-plan";
import { STATES_SHEET, WEATHER_CELLS_SHEET, WEATHER_EFFECTS_SHEET } from "../sheets";
import { kmInsideDisc } from "./disc";

interface Part {
  name: string;
  percents: [link: string, percent: number][];
  owed: number | undefined;
}

/** Parts of one name make one state, with each link at its worst and the most that any says is owed. */
function joinParts(parts: readonly Part[]): ThinningState[] {
  return Array.from(
    groupBy(parts, ({ name }) => name),
    ([name, joined]) => {
      const worst = new Map<string, number>();
      for (const [link, percent] of joined.flatMap(({ percents }) => percents))
        worst.set(link, Math.min(percent, worst.get(link) ?? 100));
      const stated = joined.flatMap(({ owed }) => owed ?? []);
      return {
        name,
        degraded: Array.from(worst, ([link, percent]) => ({ link, availability: percent / 100 })),
        owed: stated.length > 0 ? stated.reduce((most, owed) => Math.max(most, owed)) / 100 : 1,
      };
    },
  );
}

export function listedStates(network: Network): ThinningState[] {
  return joinParts(
    rowsOf(network, STATES_SHEET).map(({ state, links, availability, owed }) => ({
      name: state,
      percents: links.map((link) => [link, availability]),
      owed,
    })),
  );
}

function positionOf(network: Network, link: Link, end: string): LonLat {
  const position = lonLatOf(byId(network.sites).get(end)!);
  if (position) return position;
  throw new InputError([
    {
      place: `Link ${itemLabel(network, "links", link.id)}`,
      message: `weather cells cannot be laid over it, because ${siteLabel(network, end)} has no longitude and latitude`,
    },
  ]);
}

export function weatherStates(network: Network, links: readonly Link[]): ThinningState[] {
  const cells = rowsOf(network, WEATHER_CELLS_SHEET);
  if (cells.length === 0) return [];
  const longestFirst = rowsOf(network, WEATHER_EFFECTS_SHEET).sort(
    (one, other) => other.fromKm - one.fromKm || one.availability - other.availability,
  );
  const wireless = links.filter(({ medium = "fibre" }) => medium !== "fibre");
  return joinParts(
    cells.map(({ name, place, weather, severity, lon, lat, radiusKm, owed }) => ({
      name: name || place,
      owed,
      percents: wireless.flatMap((link): Part["percents"] => {
        const [a, b] = [positionOf(network, link, link.a), positionOf(network, link, link.b)];
        const km = kmInsideDisc(a, b, [lon, lat], radiusKm);
        if (km === null) return [];
        const effect = longestFirst.find(
          (row) =>
            row.weather === weather &&
            row.severity === severity &&
            row.medium === link.medium &&
            row.fromKm <= km,
        );
        return effect ? [[link.id, effect.availability]] : [];
      }),
    })),
  );
}
