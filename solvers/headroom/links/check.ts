/** Recounts the routes and verifies both proofs from the network and its table, with none of the solver's code. */
import { costOf } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import type { Check, Solution, StudyInput } from "../../../model/study";
import { spareChannels } from "../../spare-channels";
import { recountPaths } from "../recount";
import { TERMINALS_SHEET } from "../sheets";
import { cutProblems, keyOf, tollProblems, type Limits } from "./check-proofs";
import type { LinkHeadroomOptions } from "./description";
import type { LinkHeadroomDetails } from "./details";

const differs = (claimed: number | null, actual: number, size = actual) =>
  claimed === null || !(Math.abs(claimed - actual) <= 1e-12 * Math.abs(size));

export function checkLinkHeadroom(
  input: StudyInput<LinkHeadroomOptions>,
  solution: Solution<LinkHeadroomDetails>,
): Check {
  const problems = solution.status === "unknown" ? [] : problemsOf(input, solution);
  return { passed: problems.length === 0, problems };
}

function readLimits({ network, basis }: StudyInput<LinkHeadroomOptions>, costScale: number): Limits {
  const [spare, groups] = [spareChannels(network, basis), new Map<string, Limits["groups"][number]>()];
  for (const { site, group, ports = Infinity } of rowsOf(network, TERMINALS_SHEET)) {
    const key = JSON.stringify(group?.trim() || [site]);
    groups.set(key, [...(groups.get(key) ?? []), { site, ports }]);
  }
  const links = network.links
    .filter(({ candidate, oneWay }) => !candidate && !oneWay)
    .map((link) => ({ ...link, spare: spare(link), units: Math.round(costOf(link) * costScale) }));
  return { links, groups: [...groups.values()] };
}

function problemsOf(
  input: StudyInput<LinkHeadroomOptions>,
  { status, objective, bound, details }: Solution<LinkHeadroomDetails>,
): string[] {
  const { paths, costScale, cuts, tolls, upgrades } = details;
  const { total, byLink, problems } = recountPaths(input.network, paths);
  if (!(Number.isInteger(costScale) && costScale >= 1)) problems.push("The cost unit is coarser than 1.");
  if (paths.some(({ channels }) => !Number.isInteger(2 * channels)))
    problems.push("A route carries neither whole nor half channels.");
  if (problems.length > 0) return problems;

  const limits = readLimits(input, costScale);
  let twiceUnits = 0n;
  for (const { id, spare, units } of limits.links) {
    const load = byLink.get(id) ?? 0;
    if (load > spare) problems.push(`Link ${id} carries ${load} channels, and has ${spare}.`);
    twiceUnits += BigInt(2 * load) * BigInt(units);
  }
  const cost = Number(twiceUnits) / 2 / costScale;
  if (details.channels !== total)
    problems.push(`The routes carry ${total} channels, not ${details.channels}.`);
  if (differs(details.cost, cost)) problems.push(`The routes cost ${cost}, not ${details.cost}.`);

  problems.push(...cutProblems(limits, cuts));
  for (const upgrade of upgrades) {
    const crossed = cuts.filter((cut) => cut.limits.some((limit) => keyOf(limit) === keyOf(upgrade))).length;
    if (upgrade.gainOfOne > crossed / 2) problems.push(`Upgrading ${upgrade.id} gains less than is claimed.`);
  }

  if (input.options.price === undefined) {
    const most = cuts.reduce((sum, { channels }) => sum + channels, 0) / 2;
    if (objective !== total) problems.push(`The result is ${total} channels, not ${objective}.`);
    if (bound !== most) problems.push(`The cuts prove a bound of ${most}, not ${bound}.`);
    if (status === "optimal" && total !== most)
      problems.push(`Only ${total} of ${most} channels are carried.`);
  } else {
    const price = Math.round(input.options.price * costScale);
    const earnings = (price * total) / costScale;
    if (differs(objective, earnings - cost, earnings + cost))
      problems.push(`The profit is ${earnings - cost}, not ${objective}.`);
    if (bound !== (status === "optimal" ? objective : null))
      problems.push(`Nothing proves the bound ${bound}.`);
    if (tolls && tolls.price !== price) problems.push("The tolls are for other earnings.");
  }
  if (status === "infeasible") problems.push("Carrying nothing is always possible.");
  if (status !== "optimal") return problems;
  if (!tolls) return [...problems, "There are no tolls to prove the cost."];
  return [...problems, ...tollProblems(limits, tolls, total, twiceUnits)];
}
