import type { ReportFormat } from "../model/report";
import { composeReport } from "./compose";
import type { OnProgress, WriteReport } from "./document";
import type { ReportSource } from "./source";

const WRITERS: Record<ReportFormat, () => Promise<WriteReport>> = {
  pdf: async () => (await import("./pdf/write")).writePdfReport,
  html: async () => (await import("./html/write")).writeHtmlReport,
  xlsx: async () => (await import("./spreadsheets")).writeExcelReport,
  csv: async () => (await import("./spreadsheets")).writeCsvReport,
};

export async function writeReport(
  source: ReportSource,
  format: ReportFormat,
  warn: (message: string) => void,
  onProgress?: OnProgress,
) {
  const document = composeReport(source, { forReading: format === "pdf" || format === "html" });
  return (await WRITERS[format]())(document, warn, onProgress);
}
