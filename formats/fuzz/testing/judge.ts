/** What a reader owes for any input: a network that the rest of the product can use, or a clear error. */
import assert from "node:assert/strict";
import { migrate } from "../../../db/migrations";
import { readNetwork, writeNetwork } from "../../../db/network-tables";
import { loadSqlite } from "../../../db/sqlite";
import { InputError } from "../../../model/errors";
import { EXPORT_FORMAT_IDS, EXPORT_FORMATS } from "../../../model/export-formats";
import { integrityProblems } from "../../../model/integrity";
import { networkSchema } from "../../../model/network";
import { exportContent } from "../../export";
import { importOne } from "../../testing/files";

const LONGEST_MESSAGE = 2000;
/** What the runtime and the schema library say, and what a missing value leaves in a sentence. */
const INTERNAL_WORDS =
  /undefined|\bNaN\b|\[object |TypeError|RangeError|cannot read|cannot convert|not a function|not iterable|call stack|invalid input|invalid_/gi;
const LOSSLESS = ["json", "csv", "xlsx"];

/** -0 and fields set to undefined make no difference. */
const plain = (network) => JSON.parse(JSON.stringify(network));

/** `source` is the input as text, from which a message may quote anything. */
export function checkWording(text, source) {
  assert(text.trim() !== "", "A message is empty");
  assert(text.length <= LONGEST_MESSAGE, `A message is too long to read: ${text.slice(0, 100)}`);
  for (const [word] of text.matchAll(INTERNAL_WORDS))
    assert(source.toLowerCase().includes(word.toLowerCase()), `A message shows internals: ${text}`);
}

export function checkRefusal(error, fileName, source) {
  if (!(error instanceof InputError)) throw error;
  for (const { place = "", message } of error.problems) {
    checkWording(`${place} ${message}`, source);
    const isAboutAll = /^The clipboard|further problems? not listed/.test(message);
    const isPlaced = place.includes(fileName) || place.startsWith("Pasted row");
    assert(isPlaced || isAboutAll, `A problem has no place: ${place} ${message}`);
  }
}

export function checkNetwork(network) {
  assert.deepEqual(plain(networkSchema.parse(network)), plain(network), "The schema changes the network");
  assert.deepEqual(integrityProblems(network), []);
  assert.deepEqual(Object.keys(Object.prototype), [], "Object.prototype was changed");
}

let project;

export async function checkStored(network) {
  if (!project) migrate((project = (await loadSqlite())(":memory:")));
  project.exec("BEGIN");
  try {
    writeNetwork(project, network);
    assert.deepEqual(plain(readNetwork(project).network), plain(network));
  } finally {
    project.exec("ROLLBACK");
  }
}

/** The format that `dice` picks is read again, to the same network if it is lossless. */
export async function checkExports(network, dice) {
  const reread = dice.pick(EXPORT_FORMAT_IDS);
  for (const format of EXPORT_FORMAT_IDS) {
    // It costs ten times the rest together, and holds the same cells as the CSV.
    if (format === "xlsx" && format !== reread) continue;
    let content;
    try {
      content = await exportContent({ kind: "network", network, format }, () => {});
    } catch (error) {
      if (error instanceof InputError && /needs real coordinates/.test(error.message)) continue;
      throw error;
    }
    if (format !== reread || network.sites.length === 0) continue;
    const copy = await importOne(`copy.${EXPORT_FORMATS[format].extension}`, content).catch((error) =>
      assert.fail(`The ${format} export does not import: ${error.message}`),
    );
    const sheetRows = network.sheetRows;
    if (LOSSLESS.includes(format)) assert.deepEqual(plain({ ...copy.network, sheetRows }), plain(network));
  }
}
