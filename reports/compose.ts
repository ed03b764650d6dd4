/** Lays a report out in chapters. Every study is reported from its result view alone. */
import { discsOf } from "../drawing/map/discs";
import type { LoadedRun, LoadedScenario } from "../model/comparison";
import { convergenceChart, hasCourse } from "../model/convergence";
import { labelOf } from "../model/network";
import { networkOfRun } from "../model/run";
import { setupFacts, STATUSES } from "../model/run-facts";
import { describeScenario, downedBy } from "../model/scenario";
import { shownRows } from "../model/sheet";
import { formatNumber } from "../model/units";
import type { Cell } from "../model/view";
import { recoveryLabel } from "../model/what-if";
import { version } from "../package.json";
import type { Block, Chapter, ReportDocument } from "./document";
import { inventoryTables, networkFacts, networkFigures, sheetTable } from "./network-blocks";
import type { ReportSource } from "./source";
import { heading, text, ViewBlocks } from "./view-blocks";

const LONG_DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "long" });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short" });

/** `forReading` gives pictures and shortened tables; otherwise there are no pictures, and all rows. */
export function composeReport(source: ReportSource, { forReading }: { forReading: boolean }): ReportDocument {
  const { spec, network, parts, comparison } = source;
  const blocks = new ViewBlocks(spec, forReading);
  const chapters: (Chapter | false | undefined)[] = [
    parts.length > 1 && summaryChapter(source),
    spec.sections.includes("network") && {
      title: "The network",
      blocks: [
        ...(network.notes ? [text(network.notes)] : []),
        { kind: "figures", figures: networkFigures(network) },
        ...blocks.map("Sites and links", { network }),
      ],
    },
    comparison && {
      title: "Comparison",
      blocks: [
        ...blocks.answer(comparison.view),
        ...blocks.detail(comparison.view, { network: comparison.network }, { allTables: true }),
        ...blocks.notes(comparison.view),
      ],
    },
    ...parts.map((part) => ("run" in part ? runChapter(part, blocks) : scenarioChapter(part, blocks))),
    spec.sections.includes("inventory") && {
      title: "Sites, links and demands",
      blocks: inventoryTables(network).map((table) => blocks.table(table)),
    },
  ];
  return {
    title: spec.title.trim() || network.name,
    author: spec.author.trim(),
    subject: network.name,
    date: LONG_DATE.format(source.date),
    generator: `Spanwise ${version}`,
    logo: spec.logo,
    chapters: chapters.filter((chapter) => !!chapter),
  };
}

function warningsOf({ summary, run }: LoadedRun): string[] {
  return [
    !run.result.check.passed && "This result failed its independent check. Do not build it.",
    summary.outOfDate && "Out of date: the project has changed since this run, which is reported as it was.",
  ].filter((warning) => warning !== false);
}

function summaryChapter({ parts }: ReportSource): Chapter {
  return {
    title: "Summary",
    repeatsOthers: true,
    blocks: parts.flatMap((part) =>
      "run" in part
        ? [
            heading(part.summary.name),
            text(part.summary.sentence),
            ...warningsOf(part).map((warning) => text(warning, "warning")),
          ]
        : [heading(labelOf(part.scenario)), text(part.answer.view.sentence)],
    ),
  };
}

function runChapter(part: LoadedRun, blocks: ViewBlocks): Chapter {
  const { summary, run, study } = part;
  const { view, check, setup, plan, history, seconds } = run.result;
  const network = networkOfRun(run);
  const convergence =
    !study?.isAnalysis && blocks.hasCharts && hasCourse(history) && convergenceChart(history, seconds);
  const shown = { ...view, charts: [...view.charts, ...(convergence ? [convergence] : [])] };
  const failed = setup.scenario && downedBy(network, setup.scenario.failed);
  const filled = (study?.sheets ?? []).filter((sheet) => shownRows(run.network, sheet).length > 0);
  // Built-in figures are the same in every project, so they are only named.
  const builtIn = filled.filter(
    ({ id, defaultRows }) =>
      Array.isArray(defaultRows) && !run.network.sheetRows.some(({ sheet }) => sheet === id),
  );
  const sheets = filled.filter((sheet) => !builtIn.includes(sheet));
  return {
    title: summary.name,
    blocks: [
      ...(study ? [text(study.question, "muted")] : []),
      ...warningsOf(part).map((warning) => text(warning, "warning")),
      ...(check.passed ? [] : [{ kind: "list", items: check.problems } satisfies Block]),
      ...blocks.answer(view),
      ...blocks.detail(shown, {
        network,
        failed,
        plan,
        degraded: run.result.setup.scenario?.degraded,
        discs: study && discsOf(study, network),
      }),
      heading("Inputs and method"),
      { kind: "facts", facts: runFacts(part) },
      ...(builtIn.length > 0
        ? [text(`Tables left at their defaults: ${builtIn.map(({ title }) => title).join(", ")}.`, "muted")]
        : []),
      ...(blocks.hasTables ? sheets.map((sheet) => blocks.table(sheetTable(run.network, sheet))) : []),
      ...blocks.notes(view),
    ],
  };
}

function runFacts({ summary, run: { result, network }, study }: LoadedRun): [string, Cell][] {
  const { setup, status, objective, bound, seconds, stopped, check } = result;
  const outcome: [string, Cell][] = study?.isAnalysis
    ? []
    : [["Status", `${STATUSES[status].label}. ${STATUSES[status].help}`]];
  return [
    ...networkFacts(network),
    [
      "Scenario",
      setup.scenario ? [setup.scenario.name, describeScenario(setup.scenario)].join(": ") : "None",
    ],
    ...setupFacts(study, setup),
    [
      "Run",
      `${MOMENT.format(new Date(summary.createdAt))}, ${stopped ? "stopped after" : "in"} ${formatNumber(seconds, 1)} s`,
    ],
    ...outcome,
    ["Result", objective ?? "None"],
    ["Proven bound", bound ?? "None"],
    ["Independent check", check.passed ? "Passed" : "Failed"],
    ["Up to date", summary.outOfDate ? "No" : "Yes"],
  ];
}

function scenarioChapter(
  { scenario, recovery, network, answer }: LoadedScenario,
  blocks: ViewBlocks,
): Chapter {
  return {
    title: labelOf(scenario),
    blocks: [
      text(`Scenario: ${describeScenario(scenario) || "nothing changed"}.`, "muted"),
      ...blocks.answer(answer.view),
      ...blocks.detail(answer.view, {
        network,
        failed: downedBy(network, scenario.failed),
        degraded: scenario.degraded,
      }),
      heading("Inputs and method"),
      {
        kind: "facts",
        facts: [
          ...networkFacts(network),
          ["Method", "Replayed for this report, and not checked"],
          ["Recovery", recoveryLabel(recovery)],
          ["Plan", answer.planNote],
        ],
      },
      ...blocks.notes(answer.view),
    ],
  };
}
