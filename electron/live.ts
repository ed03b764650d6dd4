/** The entry of a window's warm utility process. */
import { LiveSession, type LiveMessage } from "../jobs/live-session";

const session = new LiveSession();

process.parentPort.on("message", ({ data }: { data: LiveMessage }) => {
  void session.receive(data, (answer) => process.parentPort.postMessage(answer));
});
