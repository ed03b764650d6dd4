/** What the planner has chosen to compare, and the comparison of it. */
import { create } from "zustand";
import type { Comparison, Side } from "../../model/comparison";
import { toFailure, type Failure } from "../../model/errors";
import { call } from "../app/bridge";
import { clearSelection } from "../selection/store";
import { goTo } from "../workspace/store";

interface CompareStore {
  /** Undefined until the planner chooses: the comparison preset's runs stand in. */
  sides?: Side[];
  comparison?: Comparison;
  failure?: Failure;
  isBusy: boolean;
}

export const useCompare = create<CompareStore>(() => ({ isBusy: false }));

let lastAsked = 0;

export function resetCompare(): void {
  lastAsked++;
  useCompare.setState({ isBusy: false }, true);
}

export function showComparison(sides: Side[]): void {
  useCompare.setState({ sides });
  goTo("compare");
}

export async function compare(sides: Side[]): Promise<void> {
  const asked = ++lastAsked;
  const settle = (answer: Pick<CompareStore, "comparison" | "failure">) => {
    if (asked !== lastAsked) return;
    clearSelection();
    useCompare.setState({ comparison: undefined, failure: undefined, isBusy: false, ...answer });
  };
  if (sides.length < 2) return settle({});
  useCompare.setState({ isBusy: true });
  try {
    settle({ comparison: (await call("compare.ask", { sides })) ?? undefined });
  } catch (error) {
    settle({ failure: toFailure(error) });
  }
}
