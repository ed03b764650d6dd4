import type { Change } from "../model/change";
import type { HistoryState } from "../model/messages";
import type { Scenario } from "../model/scenario";

const MAX_UNDO_STEPS = 500;

/** What an undo or a redo does: a change to the network, or the scenarios to go back to. */
export type Reversal = { label: string } & ({ change: Change } | { scenarios: Scenario[] });

export type Direction = keyof HistoryState;

export class UndoHistory {
  private stacks: Record<Direction, Reversal[]> = { undo: [], redo: [] };

  get labels(): HistoryState {
    return { undo: this.next("undo")?.label ?? null, redo: this.next("redo")?.label ?? null };
  }

  next(direction: Direction): Reversal | undefined {
    return this.stacks[direction].at(-1);
  }

  /** After a new edit, nothing can be redone. */
  remember(inverse: Reversal): void {
    this.stacks = { undo: [...this.stacks.undo.slice(1 - MAX_UNDO_STEPS), inverse], redo: [] };
  }

  /** The next reversal has been carried out, and `inverse` takes it back. */
  move(direction: Direction, inverse: Reversal): void {
    this.stacks[direction].pop();
    this.stacks[direction === "undo" ? "redo" : "undo"].push(inverse);
  }

  clear(): void {
    this.stacks = { undo: [], redo: [] };
  }
}
