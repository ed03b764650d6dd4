import { create } from "zustand";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";

/** The files in the import dialog; it is closed while there are none. */
export const useImport = create<{ paths: string[] }>(() => ({ paths: [] }));

export function beginImport(paths: string[]): void {
  if (paths.length > 0) useImport.setState((state) => ({ paths: [...new Set([...state.paths, ...paths])] }));
}

export function dropFromImport(path: string): void {
  useImport.setState(({ paths }) => ({ paths: paths.filter((other) => other !== path) }));
}

export function closeImport(): void {
  useImport.setState({ paths: [] });
}

export async function chooseFilesToImport(): Promise<void> {
  const chosen = await attempt("Could not choose files", "import.choose", {});
  beginImport(chosen?.value ?? []);
}

export async function saveTemplate(): Promise<void> {
  showSaved(await attempt("Could not save the template", "import.template", {}));
}
