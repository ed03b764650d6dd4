import { EventEmitter } from "node:events";
import { access } from "node:fs/promises";
import { setTimeout as delay } from "node:timers/promises";
import { z } from "zod";
import type { RecentProject } from "../model/messages";
import { Preference } from "./preference";

const MAX_ENTRIES = 12;
/** A share that is slow to answer must not hold up the start screen. */
const PATIENCE_MS = 200;

const stored = new Preference(
  "recent-projects",
  z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.string() })),
);

export class RecentProjects extends EventEmitter<{ changed: [] }> {
  /** Newest first. */
  entries = stored.read() ?? [];

  list(): Promise<RecentProject[]> {
    return Promise.all(
      this.entries.map(async (entry) => ({ ...entry, missing: await isMissing(entry.path) })),
    );
  }

  remember(path: string, name: string): void {
    const others = this.entries.filter((entry) => entry.path !== path);
    this.save([{ path, name, openedAt: new Date().toISOString() }, ...others].slice(0, MAX_ENTRIES));
  }

  forget(path: string): void {
    this.save(this.entries.filter((entry) => entry.path !== path));
  }

  clear(): void {
    this.save([]);
  }

  private save(entries: typeof this.entries): void {
    this.entries = entries;
    stored.write(entries);
    this.emit("changed");
  }
}

function isMissing(path: string): Promise<boolean> {
  const checked = access(path).then(
    () => false,
    () => true,
  );
  return Promise.race([checked, delay(PATIENCE_MS, false)]);
}
