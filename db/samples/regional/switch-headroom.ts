import { makeRows } from "../../../model/sheet";

const FREE = {
  UTR: 30,
  ZWO: 25,
  ARN: 35,
  APD: 20,
  EMM: 15,
  BRD: 15,
  ALK: 10,
  LWR: 10,
  HAG: 20,
  VEN: 10,
  MST: 10,
};

/** The hubs have the largest switches, but most routes between the data centres need them. */
export const SWITCH_ROWS = makeRows(
  "switch-headroom-switches",
  Object.entries(FREE).map(([site, capacity]) => ({ site, capacity })),
);
