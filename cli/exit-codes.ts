/** "Does not fit" is an answer; a result that fails its check is not. */
export const EXIT_CODES = { answered: 0, failed: 1, badInput: 2 } as const;
