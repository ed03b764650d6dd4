// The licences of the packages that a bundle was made from.
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./paths.mjs";

export const LICENSES_FILE = "THIRD-PARTY-LICENSES.txt";

const LICENSE_NAME = /^(licen[cs]es?|copying|notice)([-_.].*)?$/i;
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/.][^\\/]*/;
/** By package name: fonts, data and code that a package carries under other terms than its own. */
const NOTICES = path.join(ROOT, "build", "notices");
const RULE = "=".repeat(80);

/**
 * @param {string} title what the packages are part of
 * @param {string[]} files every file that went in; those outside node_modules are ignored
 */
export function licensesOf(title, files) {
  const folders = new Set(
    files.filter((file) => path.isAbsolute(file)).flatMap((file) => file.match(PACKAGE_FOLDER)?.[0] ?? []),
  );
  const entries = new Set([...folders].map(describePackage).sort());
  return [`Third-party software, fonts and data in ${title}\n`, ...entries].join(`\n${RULE}\n`);
}

/** @param {string} folder */
function describePackage(folder) {
  const { name, version, license, author } = JSON.parse(readText(path.join(folder, "package.json")));
  const texts = fs
    .readdirSync(folder)
    .filter((entry) => LICENSE_NAME.test(entry))
    .flatMap((entry) => textsIn(path.join(folder, entry)));
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} ${version} is bundled, but states no licence (${folder}).`);
    const by = author ? ` by ${author.name ?? author}` : "";
    texts.push(`Published${by} under the ${license} licence. The package includes no licence text.`);
  }
  const notice = path.join(NOTICES, `${name}.txt`);
  if (fs.existsSync(notice)) texts.push(readText(notice));
  const heading = `${name} ${version}${typeof license === "string" ? ` (${license})` : ""}`;
  return `${[heading, ...texts].join("\n\n")}\n`;
}

/** @param {string} entry a file or folder @returns {string[]} */
function textsIn(entry) {
  if (!fs.statSync(entry).isDirectory()) return [readText(entry)];
  return fs.readdirSync(entry).flatMap((name) => textsIn(path.join(entry, name)));
}

/** @param {string} file */
function readText(file) {
  return fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n").trim();
}
