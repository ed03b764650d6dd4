import type { Reader } from "../readers";

export const MAP_READERS: readonly Reader[] = [];
