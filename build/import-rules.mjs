// An ESLint rule for which folder may import which. It resolves relative paths, and it sees dynamic imports
// and re-exports too.
import { isBuiltin } from "node:module";
import path from "node:path";
import { ROOT } from "./paths.mjs";

const CORE = ["model", "solvers", "formats", "drawing", "reports", "db"];

/** Besides itself, each folder may import these. @type {Record<string, string[]>} */
const MAY_IMPORT = {
  model: [],
  solvers: ["model"],
  formats: ["model"],
  drawing: ["model"],
  reports: ["model", "formats", "drawing"],
  db: ["model"],
  jobs: CORE,
  electron: [...CORE, "jobs"],
  cli: [...CORE, "jobs"],
  renderer: ["model", "drawing"],
  build: [],
};

/** Single files that a folder may import as well. @type {Record<string, RegExp>} */
const EXCEPTIONS = {
  db: /^build\/sqlite-binding\.mjs$/,
  renderer: /^solvers\/(descriptions|.+\/description)(\.[jt]s)?$/,
};

/** Packages that tie code to one process, and the folders that may use them. */
const CONFINED_PACKAGES = [
  { pattern: /^electron(\/|$)/, folders: ["electron"] },
  { pattern: /^(react|react-dom|@mantine)(\/|$)/, folders: ["renderer"] },
  { pattern: /^better-sqlite3(\/|$)/, folders: ["db"] },
  { pattern: /^highs(\/|$)/, folders: ["solvers"] },
];

const TEST_CODE = /(^|\/)testing(\/|$)|\.test(\.|$)/;

/**
 * @param {string} importer path from the top of the repository, with slashes
 * @param {string} specifier
 * @returns {string | undefined} why the import is not allowed
 */
export function importProblem(importer, specifier) {
  const [folder] = importer.split("/");
  if (!Object.hasOwn(MAY_IMPORT, folder) || TEST_CODE.test(importer)) return undefined;
  if (!specifier.startsWith(".")) {
    return mayUsePackage(folder, specifier) ? undefined : `${folder}/ may not import ${specifier}.`;
  }
  const target = path.posix.join(path.posix.dirname(importer), specifier);
  if (TEST_CODE.test(target)) return `Only tests may import ${target}.`;
  const allowed = [folder, ...MAY_IMPORT[folder]];
  if (allowed.includes(target.split("/")[0]) || target === "package.json") return undefined;
  if (EXCEPTIONS[folder]?.test(target)) return undefined;
  return `${folder}/ may not import ${target}; it may import from ${allowed.join("/, ")}/.`;
}

/** @param {string} folder @param {string} name */
function mayUsePackage(folder, name) {
  if (isBuiltin(name)) {
    if (folder === "solvers") return !/^(node:)?fs(\/|$)/.test(name);
    // The window has no Node, and it shares the model and the drawing.
    return !["renderer", "model", "drawing"].includes(folder);
  }
  return CONFINED_PACKAGES.every(({ pattern, folders }) => !pattern.test(name) || folders.includes(folder));
}

/** @type {import("eslint").Rule.RuleModule} */
export const folderImportsRule = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const importer = path.relative(ROOT, context.filename).replaceAll(path.sep, "/");
    /** @param {{ source?: import("estree").Expression | null }} node */
    const check = ({ source }) => {
      if (source?.type !== "Literal" || typeof source.value !== "string") return;
      const message = importProblem(importer, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
