/** Files under a project's name that Spanwise must refuse and leave alone. */
import fs from "node:fs";
import path from "node:path";
import { createProjectFile } from "../project-file";
import { loadSqlite } from "../sqlite";
import { networkAt } from "./numbered-networks";

/** Uses the file as another tool would. */
export async function withSqlite(file, work) {
  const db = (await loadSqlite())(file);
  try {
    return await work(db);
  } finally {
    db.close();
  }
}

/** Leaves the change in a write-ahead log, which SQLite would merge into the file on any visit. */
async function changeAndCrash(file, sql) {
  const crashed = await withSqlite(file, (db) => {
    db.exec(`${sql}; PRAGMA journal_mode = WAL; CREATE TABLE theirs (value)`);
    return [file, `${file}-wal`].map((part) => [part, fs.readFileSync(part)]);
  });
  for (const [part, bytes] of crashed) fs.writeFileSync(part, bytes);
}

/** Each file with the words that must explain it. */
export async function writeSpoiltFiles(folder) {
  fs.mkdirSync(folder, { recursive: true });
  const [foreign, newer, truncated] = ["foreign", "newer", "truncated"].map((name) =>
    path.join(folder, `${name}.spanwise`),
  );
  for (const file of [newer, truncated]) await createProjectFile(file, networkAt(0));
  await changeAndCrash(foreign, "CREATE TABLE site (name)");
  await changeAndCrash(newer, "PRAGMA user_version = 999");
  fs.truncateSync(truncated, fs.statSync(truncated).size / 2);
  return [
    [foreign, `${foreign}: this is not a Spanwise project`],
    [newer, `${newer}: a newer version of Spanwise`],
    [truncated, `${truncated}: the project is damaged or incomplete`],
  ];
}

/** Every file in the folder, to compare byte for byte. */
export function bytesIn(folder) {
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "base64")]),
  );
}
