import type { Reader } from "../readers";

export const GRAPH_READERS: readonly Reader[] = [];
