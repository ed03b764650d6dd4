/** The live what-if: what the planner has broken, and the latest answer. It never touches the network. */
import { create } from "zustand";
import { makeScenario, type Outage, type Scenario } from "../../model/scenario";
import { RECOVERY_OPTION, type Recovery, type WhatIfAnswer } from "../../model/what-if";

interface WhatIfStore {
  /** Its id is a saved scenario's while that one is being changed. */
  scenario: Scenario;
  recovery: Recovery;
  reach: boolean;
  /** The plan chosen; otherwise the latest. */
  runId?: number;
  listUnaffected: boolean;
  /** The open run, if the what-if is replaying one of its rows. */
  replayOf?: number;
  answer?: WhatIfAnswer;
  error?: string;
  busy: boolean;
}

const INITIAL: WhatIfStore = {
  scenario: makeScenario(),
  recovery: RECOVERY_OPTION.default,
  reach: false,
  listUnaffected: false,
  busy: false,
};

export const useWhatIf = create<WhatIfStore>(() => INITIAL);

export function resetWhatIf(): void {
  useWhatIf.setState(INITIAL, true);
}

export function changeScenario(change: (scenario: Scenario) => Partial<Scenario>): void {
  useWhatIf.setState(({ scenario }) => ({ scenario: { ...scenario, ...change(scenario) } }));
}

export function toggled(ids: readonly string[], id: string): string[] {
  return ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}

export function toggleFailed(kind: keyof Outage, id: string): void {
  changeScenario(({ failed }) => ({ failed: { ...failed, [kind]: toggled(failed[kind], id) } }));
}

/** Without a percentage the link is whole again. */
export function setDegraded(link: string, percent?: number): void {
  changeScenario(({ degraded }) => {
    if (percent === undefined) return { degraded: degraded.filter((entry) => entry.link !== link) };
    const isListed = degraded.some((entry) => entry.link === link);
    return {
      degraded: isListed
        ? degraded.map((entry) => (entry.link === link ? { link, percent } : entry))
        : [...degraded, { link, percent }],
    };
  });
}
