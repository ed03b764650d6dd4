/** The states that the options ask for, each once. */
import { InputError } from "../../../model/errors";
import { labelOf, type Link } from "../../../model/network";
import { downedBy } from "../../../model/scenario";
import type { StateLevel, ThinningState } from "../../../model/thinning-plan";
import { DEFAULT_LOSS } from "../description";
import type { StateSource, ThinningTask } from "../settle";
import { countLevelStates, levelStates, readLevels, refuseIfTooMany } from "./levels";
import { mergeEqualStates } from "./reduce";
import { listedStates, weatherStates } from "./tables";

const NO_WEATHER =
  "No weather cell fades a link. Place a cell over links whose medium is free-space or microwave: weather leaves fibre alone.";
const NO_LISTED =
  "No listed state degrades a link. Add rows with an availability below 100%, or import them.";

const WHEN_NONE: Partial<Record<StateSource, string>> = {
  weather: NO_WEATHER,
  listed: NO_LISTED,
  project: `${NO_WEATHER} Or list states, or plan for any degraded links.`,
  scenarios: "No saved scenario fails or degrades a link. Scenarios are saved in a project, under Failures.",
};

function givenStates({ network, scenarios, options }: ThinningTask, links: readonly Link[]): ThinningState[] {
  const { degraded: most = 1, loss = DEFAULT_LOSS, served = [1] } = options;
  const owedWith = (count: number) => served[Math.min(Math.max(count, 1), served.length) - 1];
  switch (options.states) {
    case "degraded": {
      const levels = [{ availability: 1 - loss, count: loss > 0 ? most : 0, owedDrop: 0 }];
      refuseIfTooMany(
        countLevelStates(links.length, levels),
        "Degrade fewer links at once, or plan an affine rule for the state polytope, which lists no states.",
      );
      return levelStates(network, links, levels).map((state) => ({
        ...state,
        owed: owedWith(state.degraded.length),
      }));
    }
    case "sites":
      return network.sites.map((site) => ({
        name: `Site ${labelOf(site)}`,
        degraded: links
          .filter(({ a, b }) => a === site.id || b === site.id)
          .map(({ id }) => ({ link: id, availability: 1 - loss })),
        owed: served[0],
      }));
    case "scenarios":
      return scenarios.map(({ name, failed, degraded }) => {
        const down = downedBy(network, failed).links;
        const percents = new Map(degraded.map(({ link, percent }) => [link, percent]));
        const hit = links
          .map(({ id }) => ({ link: id, availability: down.has(id) ? 0 : (percents.get(id) ?? 100) / 100 }))
          .filter(({ availability }) => availability < 1);
        return { name, degraded: hit, owed: owedWith(hit.length) };
      });
    case "weather":
      return weatherStates(network, links);
    case "listed":
    case "polytope":
      return listedStates(network);
    case "project":
      return [...weatherStates(network, links), ...listedStates(network)];
  }
}

/** A rule that cannot take the polytope whole gets its corners as states. */
export function readStates(
  task: ThinningTask,
  links: readonly Link[],
): { states: ThinningState[]; levels?: StateLevel[] } {
  const { network, options } = task;
  let given = givenStates(task, links);
  let levels = options.states === "polytope" ? readLevels(network, links.length) : undefined;
  if (levels && options.rule === "quadratic")
    throw new InputError(
      "A quadratic formula that serves the corners of the state polytope may fail between them. Choose an affine formula, or other states.",
    );
  if (levels && options.rule !== "affine" && options.rule !== "affine-rerouting") {
    refuseIfTooMany(
      countLevelStates(links.length, levels),
      "This rule needs every corner of the polytope listed. Choose an affine rule, which does not.",
    );
    [given, levels] = [[...levelStates(network, links, levels), ...given], undefined];
  }
  const states = mergeEqualStates(given, links);
  refuseIfTooMany(states.length, "Round the measurements to fewer levels, so that more of them are equal.");
  const whenNone = WHEN_NONE[options.states];
  if (states.length === 0 && whenNone) throw new InputError(whenNone);
  return { states, levels };
}
