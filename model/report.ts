/** What goes into a report. The project keeps the planner's last choice. */
import { z } from "zod";
import { sideSchema } from "./comparison";
import { InputError } from "./errors";
import type { RunSummary } from "./run";

export const REPORT_FORMATS = {
  pdf: { label: "PDF", extension: "pdf" },
  html: { label: "HTML", extension: "html" },
  xlsx: { label: "Excel", extension: "xlsx" },
  csv: { label: "CSV", extension: "csv" },
} as const;

export type ReportFormat = keyof typeof REPORT_FORMATS;
export const REPORT_FORMAT_IDS = Object.keys(REPORT_FORMATS) as ReportFormat[];

/** Each run's answer, figures, inputs, assumptions, method and check are in every report. */
export const REPORT_SECTIONS = {
  network: "The network",
  maps: "Maps",
  charts: "Charts",
  tables: "Tables",
  comparison: "Comparison",
  inventory: "Lists of sites, links and demands",
} as const;

export type ReportSection = keyof typeof REPORT_SECTIONS;
export const REPORT_SECTION_IDS = Object.keys(REPORT_SECTIONS) as ReportSection[];

const MAX_LOGO_BYTES = 2 ** 20;
export const MAX_REPORT_ROWS = 100_000;

export const reportSpecSchema = z.object({
  /** Empty for the project's name. */
  title: z.string().max(300).default(""),
  author: z.string().max(300).default(""),
  logo: z
    .string()
    .max(2 * MAX_LOGO_BYTES)
    .regex(/^data:image\/(png|jpeg);base64,[\w+/]+=*$/)
    .optional(),
  /** In the order of their chapters; the first is what the others are compared with. Deleted ones are ignored. */
  sides: z.array(sideSchema).default([]),
  sections: z.array(z.enum(REPORT_SECTION_IDS)).default([]),
  /** Of each table in PDF and HTML. Excel and CSV get all. */
  maxRows: z.int().min(1).max(MAX_REPORT_ROWS).default(200),
});

export type ReportSpec = z.infer<typeof reportSpecSchema>;

/** What a preset needs to know of a run's study. */
export type RunKind = "plan" | "protection" | "analysis";

interface Preset {
  label: string;
  sections: ReportSection[];
  maxRows: number;
  /** From the runs, newest first. */
  choose(runs: readonly RunSummary[], kindOf: (run: RunSummary) => RunKind): RunSummary[];
}

const latestOfEachStudy = (runs: readonly RunSummary[]) =>
  runs.filter((run) => runs.find(({ setup }) => setup.study === run.setup.study) === run);

export const REPORT_PRESETS = {
  executive: {
    label: "Executive summary",
    sections: ["network", "maps"],
    maxRows: 20,
    choose: latestOfEachStudy,
  },
  engineering: {
    label: "Engineering plan",
    sections: ["network", "maps", "charts", "tables", "inventory"],
    maxRows: 500,
    choose: (runs, kindOf) => latestOfEachStudy(runs).filter((run) => kindOf(run) !== "analysis"),
  },
  resilience: {
    label: "Resilience audit",
    sections: ["network", "maps", "charts", "tables"],
    maxRows: 50,
    choose: (runs, kindOf) => latestOfEachStudy(runs).filter((run) => kindOf(run) !== "plan"),
  },
  comparison: {
    label: "Comparison",
    sections: ["comparison", "maps", "charts", "tables"],
    maxRows: 50,
    choose(runs) {
      const ofStudy = (study: string) => runs.filter(({ setup }) => setup.study === study);
      const repeated = runs.find(({ setup }) => ofStudy(setup.study).length > 1);
      return (repeated ? ofStudy(repeated.setup.study) : runs).slice(0, 2);
    },
  },
} satisfies Record<string, Preset>;

export type PresetId = keyof typeof REPORT_PRESETS;

/** Until the planner chooses: the latest run of each study, in full. */
export function defaultReportSpec(runs: readonly RunSummary[]): ReportSpec {
  const sides = latestOfEachStudy(runs).map((run) => ({ run: run.id }));
  return reportSpecSchema.parse({
    sides: sides.toReversed(),
    sections: ["network", "maps", "charts", "tables"],
  });
}

/** The picture as a data address. Its kind is told from its first bytes. */
export function logoAddress(fileName: string, bytes: Uint8Array): string {
  const refuse = (message: string) => new InputError([{ place: fileName, message }]);
  const startsWith = (...signature: number[]) => signature.every((byte, index) => bytes[index] === byte);
  const kind = startsWith(0x89, 0x50, 0x4e, 0x47) ? "png" : startsWith(0xff, 0xd8, 0xff) ? "jpeg" : undefined;
  if (!kind) throw refuse("a logo must be a PNG or JPEG picture.");
  if (bytes.length > MAX_LOGO_BYTES) throw refuse("a logo may have at most 1 MB. Save it at a smaller size.");
  return `data:image/${kind};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
}

/** The preset's runs, oldest first, and its sections. Title, author and logo stay. */
export function withPreset(
  spec: ReportSpec,
  id: PresetId,
  runs: readonly RunSummary[],
  kindOf: (run: RunSummary) => RunKind,
): ReportSpec {
  const { sections, maxRows, choose }: Preset = REPORT_PRESETS[id];
  const sides = choose(runs, kindOf).map((run) => ({ run: run.id }));
  return { ...spec, sections: [...sections], maxRows, sides: sides.toReversed() };
}
