import type { InputFile } from "./input-file";

/** Whether the file opens a JSON object, perhaps below comments. */
export function opensJsonObject({ head }: InputFile): boolean {
  return /^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/.test(head);
}
