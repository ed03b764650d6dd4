import { fromFailure, toFailure } from "../../model/errors";
import type { Bridge, CommandInput, CommandName, CommandOutputs } from "../../model/messages";
import { showFailure } from "./notices";

declare global {
  interface Window {
    spanwise: Bridge;
  }
}

export async function call<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
): Promise<CommandOutputs[Name]> {
  const reply = await window.spanwise.call(name, input);
  if (!reply.ok) throw fromFailure(reply.failure);
  return reply.value;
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
