/** All that a report is made from. */
import type { Comparison, LoadedSide } from "../model/comparison";
import type { Network } from "../model/network";
import type { ReportSpec } from "../model/report";

export interface ReportSource {
  spec: ReportSpec;
  /** The project's, as it is now. */
  network: Network;
  parts: LoadedSide[];
  comparison?: Comparison;
  date: Date;
}
