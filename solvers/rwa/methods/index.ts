import type { RwaMethod } from "../method";

const METHODS: Record<string, () => Promise<RwaMethod>> = {};

export function loadMethod(id: string): Promise<RwaMethod> {
  if (!Object.hasOwn(METHODS, id)) throw new Error(`There is no method "${id}".`);
  return METHODS[id]();
}
