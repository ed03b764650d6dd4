import type { Reader } from "../readers";

export const TABLE_READERS: readonly Reader[] = [];
