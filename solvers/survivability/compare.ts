export const compareSchemes = null as unknown as typeof import("./design").designScheme;
export const designForComparison = () => null;
