export const upTo = (count: number): number[] => [...new Array(count).keys()];
