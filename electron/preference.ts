import { app } from "electron";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { z } from "zod";

/** A small value kept between launches. Losing it is harmless, so a bad file or a full disk stops nothing. */
export class Preference<Value> {
  constructor(
    private readonly name: string,
    private readonly schema: z.ZodType<Value>,
  ) {}

  private get path(): string {
    return join(app.getPath("userData"), `${this.name}.json`);
  }

  read(): Value | undefined {
    try {
      return this.schema.parse(JSON.parse(readFileSync(this.path, "utf8")));
    } catch {
      return undefined;
    }
  }

  /** Synchronous, because it is also called as the app quits. */
  write(value: Value): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(`${this.path}.tmp`, JSON.stringify(value));
      renameSync(`${this.path}.tmp`, this.path);
    } catch (error) {
      console.error(`Could not save ${this.path}:`, error);
    }
  }
}
