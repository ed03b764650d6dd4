import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { say } from "./progress.mjs";

const POLL_MS = 100;
const ANNOUNCE_AFTER_MS = 2_000;
const HEARTBEAT_MS = 5_000;
/** Process ids are reused, so a live id alone does not prove that the owner is alive. */
const SILENCE_LIMIT_MS = 5 * 60_000;
const ALREADY_THERE = process.platform === "win32" ? ["EPERM", "EEXIST"] : ["ENOTEMPTY", "EEXIST"];

/**
 * Runs `work` while no other process or thread holds the same lock.
 *
 * The lock is a folder holding one file named after its owner. It appears by rename, so it is never seen
 * ownerless, and is broken by deleting that very file, so a waiter cannot remove a successor's lock.
 * @template T
 * @param {string} lock path of the lock
 * @param {string} activity what the holder is doing, for the message shown while waiting
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function withLock(lock, activity, work) {
  const owner = `${process.pid}-${randomUUID()}`;
  const startedAt = Date.now();
  let announced = false;
  while (!tryToAcquire(lock, owner)) {
    do {
      if (!announced && Date.now() - startedAt > ANNOUNCE_AFTER_MS) {
        say(`Waiting for another process that is ${activity}…`);
        announced = true;
      }
      await sleep(POLL_MS);
    } while (isHeld(lock));
  }
  const heartbeat = setInterval(() => {
    fs.utimes(path.join(lock, owner), new Date(), new Date(), () => {});
  }, HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    release(lock, owner);
  }
}

/** @param {string} lock @param {string} owner */
function tryToAcquire(lock, owner) {
  const claim = `${lock}.${owner}`;
  fs.mkdirSync(claim, { recursive: true });
  fs.writeFileSync(path.join(claim, owner), "");
  try {
    fs.renameSync(claim, lock);
    return true;
  } catch (error) {
    fs.rmSync(claim, { recursive: true });
    if (ALREADY_THERE.includes(codeOf(error))) return false;
    throw error;
  }
}

/** Clears the lock if its owner is gone. @param {string} lock */
function isHeld(lock) {
  try {
    const [owner] = fs.readdirSync(lock);
    if (owner && isRunning(parseInt(owner))) {
      if (Date.now() - fs.statSync(path.join(lock, owner)).mtimeMs < SILENCE_LIMIT_MS) return true;
    }
    release(lock, owner);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
  return false;
}

/** @param {string} lock @param {string | undefined} owner */
function release(lock, owner) {
  if (owner) fs.rmSync(path.join(lock, owner), { force: true });
  try {
    fs.rmdirSync(lock);
  } catch {
    // The next owner has already moved in.
  }
}

/** @param {number} pid */
function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code ?? "";
}
