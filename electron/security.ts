/** Electron's security checklist. The content security policy is in `page.ts`, the sender check in `ipc.ts`. */
import { session, type WebContents, type WebPreferences } from "electron";
import { isOwnAddress } from "./page-address";

export const SAFE_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  nodeIntegrationInSubFrames: false,
  webviewTag: false,
  webSecurity: true,
  // It would download dictionaries.
  spellcheck: false,
};

const PERMISSIONS = ["clipboard-read", "clipboard-sanitized-write"];
const IN_MEMORY_ADDRESS = /^(data|blob|devtools):/;

export function lockDownSession(): void {
  const { defaultSession } = session;
  const allows = (permission: string, address: string) =>
    PERMISSIONS.includes(permission) && isOwnAddress(address);
  defaultSession.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(allows(permission, requestingUrl)),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission, origin) => allows(permission, origin));
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.on("will-download", (event) => event.preventDefault());
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isOwnAddress(url) && !IN_MEMORY_ADDRESS.test(url) }),
  );
}

export function lockDownContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
  contents.on("will-attach-webview", (event) => event.preventDefault());
  contents.on("will-frame-navigate", (event) => {
    const isReload = event.isMainFrame && event.url === contents.getURL();
    if (!isReload) event.preventDefault();
  });
}
