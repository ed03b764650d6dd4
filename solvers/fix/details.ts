import type { Link } from "../../model/network";

export interface Failure {
  kind: "links" | "sites" | "riskGroups";
  id: string;
}

/** A single failure that leaves demands without any route. Traffic that ends at a failed site is left out. */
export interface WeakPoint extends Failure {
  cutOffGbps: number;
  /** With the chosen links built. */
  remainingGbps: number;
  /** With every candidate built. */
  unfixableGbps: number;
}

export interface FixDetails {
  /** The ids of the links to build. */
  build: string[];
  cost: number;
  /** Every proposed link that could help, chosen or not. */
  proposed: Link[];
  weakPoints: WeakPoint[];
  /** Traffic that some single failure cuts off, before and after. */
  exposedGbps: number;
  stillExposedGbps: number;
  /** Demands with no route even when nothing fails. */
  unrouted: string[];
}
