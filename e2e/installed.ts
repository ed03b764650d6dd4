/** Shared by the tests of the app and the command line as they are installed. */
import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { extractText } from "unpdf";
import { fileInNpm } from "../build/npm.mjs";
import { ROOT } from "../build/paths.mjs";

/** Resolves to standard output; a failure's error holds standard error. */
export async function run(command: string, args: string[], cwd: string, shell = false) {
  return (await promisify(execFile)(command, args, { cwd, shell })).stdout;
}

export function npm(args: string[], cwd = ROOT) {
  return run(process.execPath, [fileInNpm("bin/npm-cli.js"), "--loglevel=error", ...args], cwd);
}

export async function pdfText(file: string) {
  const { text } = await extractText(new Uint8Array(fs.readFileSync(file)), { mergePages: true });
  return text.replace(/\s+/g, " ");
}
