import { app, Menu, type MenuItemConstructorOptions as Item } from "electron";
import { basename } from "node:path";
import type { MenuAction } from "../model/messages";
import { showLicenses } from "./licenses-window";
import { pageAddress } from "./page-address";
import type { ProjectWindow } from "./project-window";
import type { RecentProjects } from "./recent-projects";
import type { Workspace } from "./workspace";

const IS_MAC = process.platform === "darwin";
const SEPARATOR: Item = { type: "separator" };

export function installMenu(workspace: Workspace, recent: RecentProjects): void {
  const install = () => Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(workspace, recent)));
  app.setAboutPanelOptions({ applicationName: "Spanwise", applicationVersion: app.getVersion() });
  recent.on("changed", install);
  install();
}

function menuTemplate(workspace: Workspace, recent: RecentProjects): Item[] {
  const command = (
    id: string,
    label: string,
    accelerator: string | undefined,
    run: (window: ProjectWindow) => unknown,
  ): Item => ({
    id,
    label,
    accelerator,
    click() {
      const window = workspace.frontWindow();
      void window.attempt(`${label.replace("…", "")} failed`, () => run(window));
    },
  });
  const pageAction = (action: MenuAction, label: string, accelerator?: string) =>
    command(action, label, accelerator, (window) => window.sendWhenListening("menu.action", { action }));

  const recentItems = recent.entries.map(({ path }, index) => ({
    ...command(`recent-${index}`, "Open", undefined, (window) => workspace.openProject(window, path)),
    // A single ampersand would mark a shortcut letter.
    label: basename(path).replaceAll("&", "&&"),
  }));
  const isDevelopment = pageAddress().protocol === "http:";

  return [
    ...(IS_MAC ? [{ role: "appMenu" } as const] : []),
    {
      label: "&File",
      submenu: [
        command("new", "New Project…", "CmdOrCtrl+N", (window) => workspace.newProject(window)),
        {
          id: "new-window",
          label: "New Window",
          accelerator: "CmdOrCtrl+Shift+N",
          click: () => workspace.newWindow(),
        },
        command("open", "Open…", "CmdOrCtrl+O", (window) => workspace.openProject(window)),
        {
          label: "Open Recent",
          enabled: recentItems.length > 0,
          submenu: [...recentItems, SEPARATOR, { label: "Clear List", click: () => recent.clear() }],
        },
        SEPARATOR,
        pageAction("import", "Import…", "CmdOrCtrl+I"),
        pageAction("export", "Export Network…", "CmdOrCtrl+E"),
        pageAction("save-copy", "Save a Copy…", "CmdOrCtrl+Shift+S"),
        SEPARATOR,
        pageAction("snapshots", "Snapshots…"),
        pageAction("settings", "Project Settings…", "CmdOrCtrl+,"),
        SEPARATOR,
        command("close-project", "Close Project", "CmdOrCtrl+W", (window) => window.closeProject()),
        { role: "close", label: "Close Window", accelerator: "CmdOrCtrl+Shift+W" },
        ...(IS_MAC ? [] : [{ role: "quit" } as const]),
      ],
    },
    {
      label: "&Edit",
      submenu: [
        // The page decides whether these mean its text field or the project.
        pageAction("undo", "Undo", "CmdOrCtrl+Z"),
        pageAction("redo", "Redo", process.platform === "win32" ? "Ctrl+Y" : "CmdOrCtrl+Shift+Z"),
        SEPARATOR,
        { role: "cut" },
        { role: "copy" },
        { role: "paste" },
        { role: "selectAll" },
        pageAction("delete", "Delete Selection"),
        SEPARATOR,
        pageAction("search", "Find…", "CmdOrCtrl+F"),
      ],
    },
    {
      label: "&View",
      submenu: [
        pageAction("go-network", "Network", "CmdOrCtrl+1"),
        pageAction("go-traffic", "Traffic", "CmdOrCtrl+2"),
        pageAction("go-plan", "Plan", "CmdOrCtrl+3"),
        pageAction("go-failures", "Failures", "CmdOrCtrl+4"),
        pageAction("go-compare", "Compare", "CmdOrCtrl+5"),
        pageAction("go-reports", "Reports", "CmdOrCtrl+6"),
        SEPARATOR,
        pageAction("fit-map", "Fit Map to Network", "CmdOrCtrl+Shift+F"),
        pageAction("toggle-theme", "Switch Light and Dark", "CmdOrCtrl+Shift+L"),
        SEPARATOR,
        { role: "zoomIn" },
        { role: "zoomOut" },
        { role: "resetZoom" },
        { role: "togglefullscreen" },
        ...(isDevelopment ? ([SEPARATOR, { role: "reload" }, { role: "toggleDevTools" }] as const) : []),
      ],
    },
    ...(IS_MAC ? [{ role: "windowMenu" } as const] : []),
    {
      label: "&Help",
      role: "help",
      submenu: [
        command("licenses", "Third-Party Licences", undefined, (window) => showLicenses(window.browser)),
        ...(IS_MAC ? [] : [{ role: "about" } as const]),
      ],
    },
  ];
}
