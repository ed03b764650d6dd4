import type { Focus } from "./view";

/** One kind of weakness or oddity in a network, with every case of it. */
export interface Finding {
  id: string;
  /** A `problem` stops traffic from being planned; a `warning` deserves a look; a `note` is for information. */
  severity: "problem" | "warning" | "note";
  title: string;
  /** Why it matters and what to do. */
  advice: string;
  count: number;
  /** The first few hundred. */
  cases: { label: string; focus: Focus }[];
  /** All cases together. */
  focus: Focus;
}
