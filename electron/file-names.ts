import { existsSync } from "node:fs";
import { join } from "node:path";

const MAX_NAME_LENGTH = 60;

/** Any text as a file name that Windows, macOS and Linux all accept. */
export function safeFileName(text: string): string {
  const words = text.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, " ");
  const name = [...words]
    .slice(0, MAX_NAME_LENGTH)
    .join("")
    .replace(/^[. ]+|[. ]+$/g, "");
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name || "Untitled";
}

/** "Name.ext", or else "Name 2.ext" and so on. */
export function unusedPath(folder: string, name: string, extension: string): string {
  for (let number = 1; ; number++) {
    const path = join(folder, `${safeFileName(name)}${number > 1 ? ` ${number}` : ""}.${extension}`);
    if (!existsSync(path)) return path;
  }
}
