import type { Options } from "../../../model/options";
import type { Method } from "../../../model/study";

export const PAPER_METHODS: readonly Method[] = [];

export const PAPER_OPTIONS = {} as const satisfies Options;
