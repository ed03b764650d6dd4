import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../paths.mjs";

const AUTHORS = "The Spanwise authors";
const ICON = path.join(ROOT, "build", "packaging", "icon.svg");

/**
 * @typedef {object} Inputs
 * @property {string} app the staged app
 * @property {string} resources the licence files
 * @property {string} output
 * @property {{ folder: string, version: string }} electron
 * @property {string} [homepage] a Debian package cannot be made without one
 */

/** @param {Inputs} inputs @returns {import("electron-builder").Configuration} */
export function builderConfig({ app, resources, output, electron, homepage }) {
  return {
    appId: "app.spanwise.desktop",
    productName: "Spanwise",
    artifactName: "${productName}-${version}-${os}-${arch}.${ext}",
    extraMetadata: { author: { name: AUTHORS }, desktopName: "spanwise.desktop", homepage },
    directories: { app, buildResources: resources, output },
    publish: null,

    electronDist: electron.folder,
    electronVersion: electron.version,
    // The app is in English only; macOS and the other systems name that language differently.
    electronLanguages: ["en", "en-US"],
    // electron-builder leaves Electron's demonstration app in a distribution that it did not download itself.
    afterExtract({ appOutDir }) {
      for (const folder of ["resources", "Electron.app/Contents/Resources"]) {
        fs.rmSync(path.join(appOutDir, folder, "default_app.asar"), { force: true });
      }
    },

    // Tells electron-builder not to install, rebuild or collect node_modules: the staged ones are final.
    beforeBuild: () => false,
    files: ["**/*", { from: "node_modules", to: "node_modules" }],
    asar: { smartUnpack: false },
    asarUnpack: ["**/*.node"],
    extraResources: [{ from: resources, to: ".", filter: ["*.txt"] }],

    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      grantFileProtocolExtraPrivileges: false,
      onlyLoadAppFromAsar: true,
      enableEmbeddedAsarIntegrityValidation: true,
      // Flipping a fuse breaks the signature, without which Apple silicon runs nothing.
      resetAdHocDarwinSignature: true,
    },

    fileAssociations: [
      {
        ext: "spanwise",
        name: "Spanwise project",
        description: "Spanwise project",
        mimeType: "application/x-spanwise",
        role: "Editor",
      },
    ],

    win: { icon: ICON, target: "nsis" },
    // electron-builder supports file associations only in an installation for all users.
    nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
    mac: { icon: ICON, target: "dmg", category: "public.app-category.productivity" },
    linux: {
      icon: ICON,
      target: homepage ? ["AppImage", "deb"] : ["AppImage"],
      // "spanwise" is the command line.
      executableName: "spanwise-app",
      category: "Science",
      maintainer: AUTHORS,
      syncDesktopName: true,
    },
  };
}
