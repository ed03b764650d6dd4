// Everything goes to stderr, because stdout belongs to the command being run.

const REMINDER_MS = 15_000;

/** @param {string} message */
export function say(message) {
  process.stderr.write(`${message}\n`);
}

/**
 * Announces a slow step and keeps showing that it is alive. Whole lines, since steps overlap.
 * @template T
 * @param {string} label
 * @param {(showDetail: (detail: string) => void) => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function step(label, work) {
  const startedAt = Date.now();
  const elapsed = () => `${Math.round((Date.now() - startedAt) / 1000)} s`;
  let detail = "";
  say(`${label}…`);
  const reminder = setInterval(() => say(`${label}… ${elapsed()}${detail && `, ${detail}`}`), REMINDER_MS);
  try {
    const result = await work((text) => (detail = text));
    say(`${label}: done in ${elapsed()}`);
    return result;
  } catch (error) {
    // The cause is reported only once the steps beside this one have ended.
    say(`${label}: failed`);
    throw error;
  } finally {
    clearInterval(reminder);
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
