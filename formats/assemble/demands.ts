import type { ImportOptions } from "../../model/import";
import { CONSTRAINT_LISTS, isConstrained } from "../../model/route-constraints";
import { counted, toGbps, TRAFFIC_UNIT_LABELS } from "../../model/units";
import type { DraftDemand, FileDraft } from "../draft";
import type { WarningKind } from "../findings";
import { type Assembly, directedKey, withResolvedEnds } from "./assembly";

const loopDropped: WarningKind = (count, examples) =>
  `Left out ${counted(count, "demand")} from a site to itself (${examples}).`;
const unitAssumed: WarningKind = (_count, files) =>
  `No traffic unit is stated in ${files}, so the values were read as Gb/s. ` +
  'Set the import option "unit" if they count channels, Mb/s or something else.';
const unitOverridden: WarningKind = (_count, files) =>
  `The import option "unit" overrides the traffic unit that is stated: ${files}.`;
const directionInferred: WarningKind = (_count, files) =>
  `Traffic is listed in both directions between the same sites in ${files}, so each demand runs one way. ` +
  'Set the import option "direction" to duplex if each should run both ways.';

/** Adds a file's demands, never merging any, and returns how they were read: nothing if there are none. */
export function addDemands(
  assembly: Assembly,
  draft: FileDraft,
): Pick<ImportOptions, "unit" | "direction">[] {
  const { options, settings, findings } = assembly;
  const translate = draft.translateEnds?.(assembly.sites.items());
  const stated = translate
    ? draft.demands.map((demand) => ({ ...demand, a: translate(demand.a), b: translate(demand.b) }))
    : draft.demands;
  const listed = withResolvedEnds(assembly, draft, stated, loopDropped);
  if (listed.length === 0) return [];

  const fileUnit = options.unit ?? draft.trafficUnit ?? "gbps";
  const needsUnit = listed.some(({ traffic, unit }) => traffic !== undefined && !unit);
  if (needsUnit && !options.unit && !draft.trafficUnit) findings.warn(unitAssumed, draft.fileName);
  if (needsUnit && draft.trafficUnit && draft.trafficUnit !== fileUnit)
    findings.warn(unitOverridden, `${TRAFFIC_UNIT_LABELS[draft.trafficUnit]} in ${draft.fileName}`);

  const forcedOneWay = options.direction && options.direction === "one-way";
  const inferredOneWay = !options.direction && draft.inferDirection === true && listsBothDirections(listed);
  if (inferredOneWay) findings.warn(directionInferred, draft.fileName);

  const demands = listed
    .map((demand) => assembly.demands.withValid(demand, ["pinned"]))
    .map((demand) => withResolvedConstraints(assembly, draft, demand))
    .map(({ traffic, unit, ...demand }) => ({
      ...demand,
      gbps:
        traffic === undefined
          ? settings.channelGbps
          : toGbps(traffic, options.unit ?? unit ?? fileUnit, settings.channelGbps),
      oneWay: forcedOneWay ?? demand.oneWay ?? inferredOneWay,
      protection: demand.protection ?? "none",
    }));
  assembly.demands.addAll(draft, demands);

  const { oneWay } = demands[0];
  const mixed = demands.some((demand) => demand.oneWay !== oneWay);
  return [{ unit: fileUnit, direction: mixed ? undefined : oneWay ? "one-way" : "duplex" }];
}

function withResolvedConstraints(assembly: Assembly, draft: FileDraft, demand: DraftDemand): DraftDemand {
  if (!isConstrained(demand)) return demand;
  const resolve = (of: "sites" | "links", references: string[]) =>
    references.flatMap((reference) => assembly[of].resolve(reference, demand.place, draft) ?? []);
  const resolved = { ...demand };
  for (const { key, of } of CONSTRAINT_LISTS)
    if (demand[key]?.length) resolved[key] = resolve(of, demand[key]);
    else delete resolved[key];
  if (demand.pinned)
    resolved.pinned = demand.pinned.map((pin) => ({ ...pin, links: resolve("links", pin.links) }));
  return resolved;
}

function listsBothDirections(demands: readonly DraftDemand[]): boolean {
  const listed = new Set(demands.map(({ a, b }) => directedKey(a, b)));
  return demands.some(({ a, b }) => listed.has(directedKey(b, a)));
}
