import { BrowserWindow } from "electron";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { APP_FOLDER } from "./page";
import { SAFE_PREFERENCES } from "./security";

/** The window and the node side are built apart, and each build leaves its own list. */
const LISTS = ["renderer/THIRD-PARTY-LICENSES.txt", "THIRD-PARTY-LICENSES.txt"];
const ELECTRON_NOTE =
  "Spanwise runs on Electron. Its licence and Chromium's are installed with the app, as\n" +
  "LICENSE.electron.txt and LICENSES.chromium.html.\n";

/** Plain text in a window without the bridge, which closes with its parent. */
export async function showLicenses(parent: BrowserWindow): Promise<void> {
  const lists = await Promise.all(LISTS.map((file) => readFile(join(APP_FOLDER, file), "utf8")));
  const text = Buffer.from([ELECTRON_NOTE, ...lists].join("\n\n")).toString("base64");
  const window = new BrowserWindow({
    title: "Third-party licences",
    parent,
    width: 760,
    height: 640,
    webPreferences: SAFE_PREFERENCES,
  });
  window.removeMenu();
  window.on("page-title-updated", (event) => event.preventDefault());
  await window.loadURL(`data:text/plain;charset=utf-8;base64,${text}`);
}
