import { BrowserWindow, nativeTheme, screen } from "electron";
import { join } from "node:path";
import { z } from "zod";
import { APP_FOLDER } from "./page";
import { pageAddress } from "./page-address";
import { Preference } from "./preference";
import { SAFE_PREFERENCES } from "./security";

const MIN_SIZE = { width: 1024, height: 640 };
const FIRST_SIZE = { width: 1440, height: 900, maximized: false };

const storedSize = new Preference(
  "window",
  z.object({ width: z.int(), height: z.int(), maximized: z.boolean() }),
);

/** A window showing the page, as large as the last one closed. */
export function createBrowserWindow(): BrowserWindow {
  const size = storedSize.read() ?? FIRST_SIZE;
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: "Spanwise",
    width: Math.max(MIN_SIZE.width, Math.min(size.width, room.width)),
    height: Math.max(MIN_SIZE.height, Math.min(size.height, room.height)),
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#1a1b1e" : "#ffffff",
    webPreferences: { ...SAFE_PREFERENCES, preload: join(APP_FOLDER, "preload.cjs") },
  });
  if (size.maximized) window.maximize();
  window.on("page-title-updated", (event) => event.preventDefault());
  window.on("close", () => {
    const { width, height } = window.getNormalBounds();
    storedSize.write({ width, height, maximized: window.isMaximized() });
  });
  window.loadURL(pageAddress().href).catch((error: unknown) => {
    if (!window.isDestroyed()) console.error("The page did not load:", error);
  });
  return window;
}
