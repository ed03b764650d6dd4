import Papa from "papaparse";
import type { Network } from "../../model/network";
import { BYTE_ORDER_MARK } from "../../model/csv";
import { networkSheets } from "./network-sheets";

/** The whole network in one file: its tables one below another, each under its name in square brackets. */
export function writeNetworkCsv(network: Network): string {
  const sections = networkSheets(network, true).map(
    ({ name, rows }) => `[${name}]\r\n${Papa.unparse(rows)}\r\n`,
  );
  return `${BYTE_ORDER_MARK}Spanwise network\r\n\r\n${sections.join("\r\n")}`;
}
