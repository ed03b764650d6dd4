import type { ImportOptions } from "../../model/import";
import type { CommandInput, CommandName } from "../../model/messages";
import { fileNameOf } from "../ui/format";

interface Destination {
  label: string;
  button: string;
  command: Extract<CommandName, "import.asProject" | "import.intoProject">;
  /** Set where the files are merged with the open project. */
  traffic?: ImportOptions["traffic"];
}

const intoProject = { command: "import.intoProject", button: "Add to this project" } as const;

export const DESTINATIONS = {
  new: { label: "New project", button: "Import as a new project", command: "import.asProject" },
  add: { ...intoProject, label: "Add to this one", traffic: "add" },
  traffic: {
    ...intoProject,
    label: "Replace its traffic",
    button: "Replace the traffic",
    traffic: "replace",
  },
  network: { ...intoProject, label: "Replace its network", button: "Replace the network" },
} as const satisfies Record<string, Destination>;

export type DestinationId = keyof typeof DESTINATIONS;

/** Corrections to a file that has left the dialog are dropped with it. */
export function requestFor(
  id: DestinationId,
  paths: string[],
  options: ImportOptions,
): CommandInput<"import.preview"> {
  const { traffic }: Destination = DESTINATIONS[id];
  const tables = Object.entries(options.tables ?? {}).filter(([table]) =>
    paths.map(fileNameOf).some((name) => table === name || table.startsWith(`${name}:`)),
  );
  return {
    paths,
    options: { ...options, traffic, tables: Object.fromEntries(tables) },
    intoProject: traffic !== undefined,
  };
}
