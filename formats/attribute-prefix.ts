/** In an export, it keeps an attribute apart from a field of the same name. */
export const ATTRIBUTE_PREFIX = "attribute:";

export function attributeNameOf(property: string): string {
  return property.startsWith(ATTRIBUTE_PREFIX) ? property.slice(ATTRIBUTE_PREFIX.length) : property;
}
