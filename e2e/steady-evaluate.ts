import type { ElectronApplication } from "@playwright/test";

const MOST_TRIES = 5;

/**
 * While the main process is busy, its inspector can lose the promise of an evaluation ("Resulting promise was garbage
 * collected"). This keeps each call's result there, so that asking again never runs the function twice.
 */
export function steadyEvaluate(app: ElectronApplication): void {
  const evaluate = app.evaluate.bind(app);
  let calls = 0;
  async function evaluateOnce(work: unknown, argument: unknown): Promise<unknown> {
    const call = { key: `spanwiseTestCall${++calls}`, source: `(${String(work)})`, argument };
    for (let tries = 1; ; tries++) {
      try {
        return await evaluate((electron, { key, source, argument }) => {
          if (!(key in globalThis)) Reflect.set(globalThis, key, (0, eval)(source)(electron, argument));
          return Reflect.get(globalThis, key);
        }, call);
      } catch (error) {
        if (tries === MOST_TRIES || !String(error).includes("garbage collected")) throw error;
      }
    }
  }
  Object.assign(app, { evaluate: evaluateOnce });
}
