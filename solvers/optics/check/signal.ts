/** Works out every figure of the signal study again, and matches its segments with the plan. */
import { LINE_SHEET, MODES_SHEET } from "../../../model/equipment";
import { byId } from "../../../model/lookup";
import type { Plan } from "../../../model/plan";
import { rowsOf } from "../../../model/sheet";
import type { Check, Solution, StudyInput } from "../../../model/study";
import { latencyMsOf } from "../../../model/units";
import type { SignalDetails } from "../signal/details";
import { arrivals, circuitProblems, segmentProblems } from "./index";

const MOST_PROBLEMS = 20;

export function checkSignal(
  { network, basis }: StudyInput<unknown>,
  { details, objective }: Solution<SignalDetails>,
): Check {
  const problems: string[] = [];
  const [arrive, problemOf] = [arrivals(network, details.grid), segmentProblems(network, details.grid)];
  const circuitProblemOf = circuitProblems(network);
  const modes = new Map(rowsOf(network, MODES_SHEET).map((mode) => [mode.name, mode]));
  const [system] = rowsOf(network, LINE_SHEET);

  for (const signal of details.signals) {
    const refuse = (reason: string) =>
      problems.push(`${signal.mode} over ${signal.links.join(", ")}: ${reason}.`);
    const arrival = arrive(signal.links, signal.mode);
    if (typeof arrival === "string") {
      refuse(arrival);
      continue;
    }
    const { osnrDb, gbps, widthGhz } = modes.get(signal.mode)!;
    const figures: [string, number | null, number | null][] = [
      ["length", signal.km, arrival.km],
      ["OSNR", signal.osnrDb, arrival.osnrDb],
      ["GSNR", signal.gsnrDb, arrival.gsnrDb],
      [
        "margin",
        signal.marginDb,
        osnrDb === undefined || arrival.km === 0 ? null : arrival.gsnrDb - osnrDb - system.marginDb,
      ],
      ["dispersion", signal.dispersionPsPerNm, arrival.dispersion],
      [
        "latency",
        signal.latencyMs,
        signal.links.reduce((ms, id) => ms + latencyMsOf(byId(network.links).get(id)!), 0),
      ],
    ];
    for (const [name, stated, actual] of figures)
      if (stated !== actual && !(Math.abs((stated ?? NaN) - (actual ?? NaN)) < 1e-4))
        refuse(`the ${name} is ${actual}, not ${stated}`);
    const problem = problemOf(signal.links, signal.mode);
    if (signal.reaches && problem) refuse(`it is said to reach, but ${problem}`);
    if (!signal.reaches && !(details.grid === "fixed" ? circuitProblemOf(signal.links) : problem))
      refuse("it is said to fail, but a mode reaches");
    if (details.grid === "fixed" && (gbps < network.channelGbps || widthGhz > network.channelSpacingGhz))
      refuse("the mode does not suit the fixed grid");
  }

  const failing = details.segments.filter(({ signal }) => !details.signals[signal]?.reaches).length;
  if (failing !== objective) problems.push(`${failing} segments fail, not ${objective}.`);
  if (basis && !details.isQuickPlan) problems.push(...mismatches(basis.plan, details));
  return { passed: problems.length === 0, problems: problems.slice(0, MOST_PROBLEMS) };
}

function* mismatches(plan: Plan, { segments, signals, leftOut }: SignalDetails) {
  const planned = new Map<string, { links: string[]; mode?: string }[]>();
  for (const path of plan.lightpaths) planned.set(`${path.circuit} ${path.role} ${path.demand}`, [path]);
  for (const path of plan.flex?.carriers ?? [])
    planned.set(`${path.carrier} ${path.role} ${path.demand}`, path.segments);
  const seen = new Map<string, Set<number>>();
  for (const { demand, number, role, part, signal } of segments) {
    const key = `${number} ${role} ${demand}`;
    const [own, given] = [planned.get(key)?.[part], signals[signal]];
    if (
      !own ||
      !given ||
      own.links.join("\n") !== given.links.join("\n") ||
      (own.mode ?? given.mode) !== given.mode
    )
      yield `A lightpath of demand ${demand} is not as the plan has it.`;
    seen.set(key, (seen.get(key) ?? new Set<number>()).add(part));
  }
  const complete = [...seen].filter(([key, parts]) => parts.size === planned.get(key)?.length).length;
  if (complete + leftOut !== planned.size)
    yield `The plan has ${planned.size} lightpaths, and ${complete + leftOut} are accounted for.`;
}
