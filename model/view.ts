/** A result as plain data. The window, the command line and exports all draw it without knowing the study. */

import type { Edit } from "./edits/edit";
import type { FlexPlan } from "./flex-plan";
import type { Lightpath } from "./plan";
import type { Link } from "./network";
import type { Outage, Scenario } from "./scenario";

/** What to select and draw on the map when a row or a mark is chosen. */
export interface Focus {
  sites?: string[];
  links?: string[];
  demands?: string[];
  riskGroups?: string[];
  routes?: FocusRoute[];
  /** The one lightpath of the run's plan that is meant. */
  lightpath?: Pick<Lightpath, "demand" | "circuit" | "role">;
  /** A failure to replay live, on top of the run's own scenario. */
  replay?: Partial<Outage>;
}

export interface FocusRoute {
  role: "working" | "protection" | "previous";
  links: string[];
}

export interface Figure {
  label: string;
  value: number | string;
  unit?: string;
  /** Most decimals shown. */
  digits?: number;
  /** What it means, in a sentence. */
  help?: string;
  tone?: "good" | "bad";
}

export type Cell = string | number | null;

export interface Column {
  label: string;
  kind: "text" | "number";
  unit?: string;
  digits?: number;
}

export interface Row {
  cells: Cell[];
  focus?: Focus;
  /** An index into its table's `rowCharts`. */
  chart?: number;
}

export interface Table {
  id: string;
  title: string;
  columns: Column[];
  rows: Row[];
  /** Shown in place of no rows. */
  empty?: string;
  /** Numeric columns that Compare sets side by side, matching rows by their first cell. */
  comparedColumns?: number[];
  /** The inspector shows the one that belongs to the chosen row. */
  rowCharts?: XyChart[];
}

export interface Series {
  label: string;
  style: "line" | "step" | "points";
  /** A limit rather than a result: drawn dashed. */
  isBound?: boolean;
  points: [x: number, y: number][];
}

export interface XyChart {
  kind: "xy";
  id: string;
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
}

export interface BarChart {
  kind: "bar";
  id: string;
  title: string;
  valueLabel: string;
  /** Stacked, in this order. */
  seriesLabels: string[];
  /** The last series is what is left over, such as free channels, and is drawn faint. */
  lastIsRemainder?: boolean;
  bars: { label: string; values: number[]; focus?: Focus }[];
}

/** Links × spectrum. On the fixed grid, the cells are the lightpaths of the run's plan. */
export interface SpectrumChart {
  kind: "spectrum";
  id: string;
  title: string;
  /** On the flexible grid, what it shows. `channelCount` and each link's `channels` then count slots. */
  flex?: FlexPlan;
  channelCount: number;
  links: { id: string; label: string; channels: number }[];
}

export type Chart = XyChart | BarChart | SpectrumChart;

/** Colours links and sites on one scale from `min` to `max`. */
export interface Overlay {
  id: string;
  title: string;
  unit: string;
  min: number;
  max: number;
  /** Low values get the strongest colour, as for the year in which a link fills. */
  lowIsWorst?: boolean;
  /** A difference: 0 is the middle of the scale, and the two signs have their own colours. */
  diverging?: boolean;
  /** Where values stand for kinds rather than amounts, the key names them in place of a scale. */
  kinds?: { value: number; label: string }[];
  links: OverlayValue[];
  sites?: OverlayValue[];
  /** Moments or stages to step through with a slider, in place of `links` and `sites`, which reports show. */
  frames?: { label: string; links: OverlayValue[]; sites?: OverlayValue[] }[];
}

export interface OverlayValue {
  id: string;
  value: number;
  /** For the tooltip, such as "38 of 96 channels". */
  text: string;
  /** A few letters shown on the map, such as "DC" or "+3". */
  tag?: string;
  /** Draws arrows on a link; forward is from its `a` to its `b`. */
  direction?: "forward" | "backward" | "both";
}

/** What a planner can do with a result in one click. */
export type ViewAction =
  | { kind: "scenario"; label: string; scenario: Omit<Scenario, "id"> }
  | { kind: "edit"; label: string; edit: Edit };

export interface ResultView {
  /** The answer: "All 412 circuits fit in 38 channels; no plan can use fewer." */
  sentence: string;
  /** The one assumption that nobody should miss, shown with the sentence. */
  caveat?: string;
  figures: Figure[];
  /** Assumptions and caveats. */
  notes: string[];
  tables: Table[];
  charts: Chart[];
  overlays: Overlay[];
  actions?: ViewAction[];
  /** Links that the result proposes. They are drawn with the run's network, so overlays and rows may name them. */
  extraLinks?: Link[];
}

export function columnHeading({ label, unit }: Pick<Column, "label" | "unit">): string {
  return unit ? `${label} (${unit})` : label;
}
