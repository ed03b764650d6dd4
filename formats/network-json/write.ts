import { COLLECTIONS, LISTS, type Network, settingsSchema } from "../../model/network";
import { FORMAT, VERSION } from "./header";

/** The lossless exchange format, with one item per line so that versions of a network compare well. */
export function writeNetworkJson(network: Network): string {
  const header = Object.entries({ format: FORMAT, version: VERSION, ...settingsSchema.parse(network) });
  const members = [
    ...header.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`),
    ...(network.sheetRows.length > 0 ? LISTS : COLLECTIONS).map((collection) => {
      const items = network[collection].map((item) => `\n    ${JSON.stringify(item)}`);
      return `  "${collection}": [${items.join(",")}${items.length > 0 ? "\n  " : ""}]`;
    }),
  ];
  return `{\n${members.join(",\n")}\n}\n`;
}
