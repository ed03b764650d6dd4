/** The one door from the pages into the main process: checks the sender, then the input. */
import { ipcMain, type IpcMainInvokeEvent } from "electron";
import type { z } from "zod";
import { InputError, toFailure } from "../model/errors";
import { commandInputs, type CommandName, type CommandOutputs, type Reply } from "../model/messages";
import { unpack, type Parcel } from "../model/parcel";
import { COMMAND_CHANNEL } from "./channels";
import { isOwnAddress } from "./page-address";
import type { ProjectWindow } from "./project-window";
import type { Workspace } from "./workspace";

export type Handlers = {
  [Name in CommandName]: (
    window: ProjectWindow,
    input: z.output<(typeof commandInputs)[Name]>,
  ) => Parcel<CommandOutputs[Name]> | Promise<Parcel<CommandOutputs[Name]>>;
};

export function serveCommands(workspace: Workspace, handlers: Handlers): void {
  ipcMain.handle(COMMAND_CHANNEL, async (event, name: unknown, input: unknown): Promise<Reply<unknown>> => {
    try {
      const window = senderOf(event, workspace);
      if (!isCommandName(name)) throw new Error(`There is no command "${String(name)}".`);
      const answer = await window.startInOrder(
        async () => parseInput(name, await unpack(input)),
        (parsed): unknown => handlers[name](window, parsed as never),
      );
      return { ok: true, value: await window.packInTurn(answer) };
    } catch (error) {
      if (!(error instanceof InputError)) console.error(error);
      return { ok: false, failure: toFailure(error) };
    }
  });
}

function senderOf({ sender, senderFrame }: IpcMainInvokeEvent, workspace: Workspace): ProjectWindow {
  const window = workspace.windowOf(sender);
  if (!window || !senderFrame || senderFrame.parent || !isOwnAddress(senderFrame.url))
    throw new Error("Only a Spanwise window may send commands.");
  return window;
}

function isCommandName(name: unknown): name is CommandName {
  return typeof name === "string" && Object.hasOwn(commandInputs, name);
}

function parseInput(name: CommandName, input: unknown): unknown {
  const parsed = commandInputs[name].safeParse(input);
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => ({ place: path.join(".") || name, message })),
  );
}
