import type { Link } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { counted, formatGbps } from "../../../model/units";
import type { Figure } from "../../../model/view";
import type { Fate, WhatIf, WhatIfAnswer } from "../../../model/what-if";
import { listOf } from "../../rwa/labels";
import { circuitsUntried, lateCaveat } from "../../untried";
import type { FailureEngine, Outcome } from "../replay";
import { affectedBundles, demandTable, unaffectedBundles, worstFates } from "./live-demands";
import { fillingTable, liveLoads, loadOverlay, type LiveLoad } from "./live-links";
import { blockedNotes, cutOffNotes, loadNote, loadText, reachNotes, trafficFigure, unitOf } from "./shared";

export interface LivePlan {
  plan: Plan;
  note: string;
  engine: FailureEngine;
  linkLabel(link: Link): string;
}

/** `outcome` must be the engine's latest. */
export function presentLive(live: LivePlan, outcome: Outcome, question: WhatIf): WhatIfAnswer {
  const { engine, plan } = live;
  const unit = unitOf(plan);
  const affected = affectedBundles(outcome.impacts);
  const listed = question.listUnaffected
    ? [...affected, ...unaffectedBundles(engine, outcome.impacts)]
    : affected;
  const demands = demandTable(engine.topology, listed, plan.flex ? "Carriers" : "Circuits");
  const fates = worstFates(engine.topology, affected);
  const loads = liveLoads(engine);
  return {
    view: {
      sentence: sentenceOf(live, outcome, fates),
      caveat: lateCaveat(circuitsUntried(plan)),
      figures: [...trafficFigures(engine, outcome), ...busiestFigure(live, loads)],
      notes: [
        ...blockedNotes(plan),
        ...cutOffNotes(demands.rows, listed.length, "rows"),
        ...reachNotes(plan, question),
        loadNote(unit),
      ],
      tables: [demands, fillingTable(loads, live.linkLabel, unit)],
      charts: [],
      overlays: [loadOverlay(loads, unit)],
    },
    planNote: live.note,
    fates,
  };
}

function sentenceOf({ engine }: LivePlan, { impacts, gbps }: Outcome, fates: WhatIfAnswer["fates"]): string {
  if (engine.topology.network.demands.length === 0)
    return "There is no traffic to lose yet. Add demands under Traffic, then fail something.";
  if (engine.damage.links.length + engine.damage.sites.size === 0)
    return "Nothing has failed. Click a link or site on the map to fail it.";
  if (impacts.length === 0) return "No traffic is affected.";
  const losing = counted(fates.filter(({ fate }) => fate === "lost").length, "demand");
  const clause = (fate: Fate, text: string) => (gbps[fate] > 0 ? [`${formatGbps(gbps[fate])} ${text}`] : []);
  const recovered = listOf([
    ...clause("switched", "switches to protection"),
    ...clause("restored", "is restored"),
  ]);
  const ended = clause("end-failed", "ends at a failed site and is counted apart.");
  const none = ended.length > 0 ? "No traffic between working sites is lost" : "No traffic is lost";
  const loss = gbps.lost > 0 ? `${formatGbps(gbps.lost)} is lost, from ${losing}` : none;
  return [recovered ? `${loss}; ${recovered}.` : `${loss}.`, ...ended].join(" ");
}

function trafficFigures({ carriedGbps }: FailureEngine, { gbps }: Outcome): Figure[] {
  const carried = carriedGbps.reduce((sum, part) => sum + part, 0);
  const left = Object.values(gbps).reduce((rest, part) => rest - part, carried);
  return [
    trafficFigure(
      "Lost",
      gbps.lost,
      "Traffic between working sites that is no longer carried.",
      gbps.lost > 0 ? "bad" : "good",
    ),
    trafficFigure("Switched", gbps.switched, "Traffic that moved to its planned protection."),
    trafficFigure("Restored", gbps.restored, "Traffic rerouted on spectrum that was free."),
    trafficFigure("At failed sites", gbps["end-failed"], "Traffic that starts or ends at a failed site."),
    // Rounding must not leave a crumb where everything is hit.
    trafficFigure(
      "Unaffected",
      left > carried * 1e-9 ? left : 0,
      `Out of ${formatGbps(carried)} that the plan carries.`,
    ),
  ];
}

function busiestFigure({ linkLabel, plan }: LivePlan, loads: readonly LiveLoad[]): Figure[] {
  if (loads.length === 0) return [];
  const { link, percent, used, channels } = loads.reduce((most, load) =>
    load.percent > most.percent ? load : most,
  );
  const help = `${linkLabel(link)}: ${loadText(used, channels, unitOf(plan))}.`;
  return [{ label: "Busiest link", value: percent, unit: "%", digits: 0, help }];
}
