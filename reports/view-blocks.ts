/** A result view as the blocks of a report, with the sections that the planner chose. */
import type { Plan } from "../model/plan";
import type { ReportSection, ReportSpec } from "../model/report";
import { formatNumber } from "../model/units";
import type { ResultView } from "../model/view";
import type { Block, ReportTable } from "./document";
import { chartPicture } from "./pictures/chart";
import { mapPicture, type MapDrawing } from "./pictures/map";

type TextBlock = Extract<Block, { kind: "text" }>;

export const text = (words: string, style: TextBlock["style"] = "plain"): Block => ({
  kind: "text",
  text: words,
  style,
});
export const heading = (words: string): Block => ({ kind: "heading", text: words });

type Ground = Pick<MapDrawing, "network" | "failed" | "degraded" | "discs"> & { plan?: Plan | null };

export class ViewBlocks {
  readonly hasCharts: boolean;
  readonly hasTables: boolean;
  private readonly hasMaps: boolean;
  private readonly maxRows: number;

  constructor(spec: ReportSpec, forReading: boolean) {
    const has = (section: ReportSection) => spec.sections.includes(section);
    this.hasMaps = forReading && has("maps");
    this.hasCharts = forReading && has("charts");
    this.hasTables = has("tables");
    this.maxRows = forReading ? spec.maxRows : Infinity;
  }

  answer({ sentence, caveat, figures }: ResultView): Block[] {
    return [
      text(sentence, "lead"),
      ...(caveat ? [text(caveat, "muted")] : []),
      ...(figures.length > 0 ? [{ kind: "figures", figures } as const] : []),
    ];
  }

  /** Without the charts section, only the first overlay is drawn: the report is then a short one. */
  detail(view: ResultView, { plan, ...ground }: Ground, { allTables = false } = {}): Block[] {
    const overlays = this.hasCharts ? view.overlays : view.overlays.slice(0, 1);
    return [
      ...overlays.flatMap((overlay) => this.map(overlay.title, { ...ground, overlay })),
      ...(this.hasCharts ? view.charts : []).map((chart): Block => ({
        kind: "picture",
        title: chart.title,
        picture: chartPicture(chart, { plan, network: ground.network }),
      })),
      ...(this.hasTables || allTables ? view.tables : []).map(({ title, columns, rows, empty }) =>
        this.table({
          title,
          columns,
          rows: rows.map(({ cells }) => cells),
          note: rows.length === 0 ? (empty ?? "None.") : undefined,
        }),
      ),
    ];
  }

  notes({ notes }: ResultView): Block[] {
    return notes.length > 0 ? [heading("Assumptions"), { kind: "list", items: notes }] : [];
  }

  map(title: string, drawing: MapDrawing): Block[] {
    return this.hasMaps && drawing.network.sites.length > 0
      ? [{ kind: "picture", title, picture: mapPicture(drawing) }]
      : [];
  }

  table(table: ReportTable): Block {
    if (table.rows.length <= this.maxRows) return { kind: "table", table };
    const note = `The first ${formatNumber(this.maxRows)} of ${formatNumber(table.rows.length)} rows. The Excel report has them all.`;
    return { kind: "table", table: { ...table, rows: table.rows.slice(0, this.maxRows), note } };
  }
}
