/** Everything that is common to all formats: drafts in, one valid network out. */
import { isGeographic } from "../../model/geo";
import type { ImportOptions, ImportResult } from "../../model/import";
import { makeNetwork, type Network, type Settings, settingsSchema, type SheetRow } from "../../model/network";
import type { FileDraft } from "../draft";
import type { Findings } from "../findings";
import { type Assembly, startAssembly } from "./assembly";
import { addDemands } from "./demands";
import { withLengths } from "./lengths";
import { addLinks } from "./links";
import { withAllSitesPlaced } from "./placement";
import { settlePoints } from "./points";
import { addRiskGroups } from "./risk-groups";
import { addImpliedSites, addSites } from "./sites";

export async function assemble(
  given: readonly FileDraft[],
  options: ImportOptions,
  findings: Findings,
  base: Network = makeNetwork(),
): Promise<Pick<ImportResult, "network" | "applied">> {
  const drafts = given.toSorted((first, second) => rankOf(first) - rankOf(second));
  const settings = mergedSettings(drafts, options, base);
  const assembly = startAssembly(base, settings, options, findings);

  for (const draft of drafts) addSites(assembly, draft, await settlePoints(draft, options, findings));
  if (drafts.every((draft) => draft.sites.length === 0)) addImpliedSites(assembly, drafts);
  for (const draft of drafts)
    if (assembly.sites.size === 0 && draft.standInSites) {
      const sites = await settlePoints({ ...draft, sites: draft.standInSites }, options, findings);
      addSites(assembly, draft, sites);
    }
  requireSites(assembly, drafts);
  for (const draft of drafts) addLinks(assembly, draft);
  const readings = drafts.flatMap((draft) => addDemands(assembly, draft));
  for (const draft of drafts) addRiskGroups(assembly, draft);
  findings.throwIfProblems();

  const merged: Network = {
    ...settings,
    sites: assembly.sites.items(),
    links: assembly.links.items(),
    demands: assembly.demands.items(),
    riskGroups: assembly.riskGroups.items(),
    sheetRows: drafts.reduce((rows, draft) => mergedSheets(rows, draft.sheetRows ?? []), base.sheetRows),
  };
  const network = withAllSitesPlaced(withLengths(merged, base, findings), findings);
  const applied: ImportOptions = {
    unit: options.unit ?? commonValue(readings.map((reading) => reading.unit)),
    channelGbps: settings.channelGbps,
    direction: options.direction ?? commonValue(readings.map((reading) => reading.direction)),
    positions: isGeographic(network) ? "geographic" : "schematic",
  };
  return { network, applied };
}

/** The file that holds most of the network leads: it names the network and keeps its ids. */
function rankOf({ sites, links }: FileDraft): number {
  return (sites.length > 0 ? 0 : 2) + (links.length > 0 ? 0 : 1);
}

/** A project that has sites keeps its settings. An empty one keeps those that its planner has changed. */
function mergedSettings(drafts: readonly FileDraft[], options: ImportOptions, base: Network): Settings {
  const defaults: Record<string, unknown> = settingsSchema.parse({});
  const kept = Object.entries(settingsSchema.parse(base)).filter(
    ([key, value]) => base.sites.length > 0 || value !== defaults[key],
  );
  const stated = drafts.toReversed().flatMap((draft) => Object.entries(draft.settings ?? {}));
  const settings = settingsSchema.parse(Object.fromEntries([...stated, ...kept]));
  return { ...settings, channelGbps: options.channelGbps ?? settings.channelGbps };
}

function mergedSheets(earlier: SheetRow[], later: readonly SheetRow[]): SheetRow[] {
  if (later.length === 0) return earlier;
  const sheets = new Set(later.map(({ sheet }) => sheet));
  const kept = earlier.filter(({ sheet }) => !sheets.has(sheet));
  const taken = new Set(kept.map(({ id }) => id));
  return [
    ...kept,
    ...later.map((row) => (taken.has(row.id) ? { ...row, id: `${row.sheet}/${row.id}` } : row)),
  ];
}

function requireSites({ sites, findings }: Assembly, drafts: readonly FileDraft[]): void {
  if (sites.size > 0) return;
  for (const { fileName, links, demands, riskGroups, sheetRows = [], companion, exact } of drafts) {
    const remedy = `import it together with ${companion ?? "the file that lists them"}, or into a project that has them`;
    if (links.length + demands.length + riskGroups.length > 0)
      findings.problem(fileName, `the file refers to sites but lists none; ${remedy}`);
    else if (!exact && sheetRows.length === 0 && findings.problemCount === 0)
      findings.problem(fileName, "the file holds no sites, links or demands");
  }
  findings.throwIfProblems();
}

function commonValue<Value>(values: readonly Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}
