import { fromFailure, toFailure } from "../../model/errors";
import type { Bridge, CommandInput, CommandName, CommandOutputs, Events } from "../../model/messages";
import { pack, unpack } from "../../model/parcel";
import { paced, takingTurns, type Steps } from "../../model/steps";
import { showFailure } from "./notices";

declare global {
  interface Window {
    spanwise: Bridge;
  }
}

/** Answers and events are taken in the order in which they arrive, however long one takes to unpack. */
const inTurn = takingTurns();
/** Or an undo could overtake a large edit. */
const sendInTurn = takingTurns();

export async function call<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
): Promise<CommandOutputs[Name]> {
  // In a list, so that the turn does not wait for the answer.
  const [answer] = await sendInTurn(async () => [
    window.spanwise.call(name, await pack<CommandInput<Name>>(input)),
  ]);
  const reply = await answer;
  if (!reply.ok) throw fromFailure(reply.failure);
  return inTurn(() => unpack<CommandOutputs[Name]>(reply.value));
}

export function on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void {
  // The listener is not awaited, because it may wait for an answer that queues behind it.
  window.spanwise.on(
    name,
    (parcel) => void inTurn(async () => void listener(await unpack<Events[Name]>(parcel))),
  );
}

/** For a listener with much to do. Later answers and events wait for its last step. */
export function onInSteps<Name extends keyof Events>(
  name: Name,
  listener: (event: Events[Name]) => Steps,
): void {
  window.spanwise.on(
    name,
    (parcel) => void inTurn(async () => paced(listener(await unpack<Events[Name]>(parcel)))),
  );
}

/** For a planner's own actions: a failure is shown under `title`, and the answer is then undefined. */
export async function attempt<Name extends CommandName>(
  title: string,
  name: Name,
  input: CommandInput<Name>,
): Promise<{ value: CommandOutputs[Name] } | undefined> {
  try {
    return { value: await call(name, input) };
  } catch (error) {
    showFailure(title, toFailure(error));
    return undefined;
  }
}
