/** The entry of a window's warm utility process. */
import { LiveSession, type LiveAnswer, type LiveMessage } from "../jobs/live-session";
import { toFailure } from "../model/errors";
import { unpack } from "../model/parcel";
import { takingTurns } from "../model/steps";
import type { ToLive } from "./live-process";
import { packSmall } from "./pack";

const session = new LiveSession();
const inTurn = takingTurns();

async function send(answer: LiveAnswer): Promise<void> {
  process.parentPort.postMessage(await packSmall(answer));
}

async function receive({ messages, questionId }: ToLive): Promise<void> {
  try {
    for (const message of await unpack<LiveMessage[]>(messages)) void session.receive(message, send);
  } catch (error) {
    if (questionId === undefined) throw error;
    await send({ id: questionId, ok: false, failure: toFailure(error) });
  }
}

process.parentPort.on("message", ({ data }: { data: ToLive }) => void inTurn(() => receive(data)));
