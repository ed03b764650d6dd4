import { makeNetwork } from "../../model/network";
import { networkOf } from "./networks";

const MESH = ["AB", "BC", "CD", "DA", "AC", "DE", "EB"];
const PAIRS = ["AC", "BD", "AE"];
const each = (ends, fields) => ends.map((pair) => [pair, fields]);

/** Valid networks on which a study is easily caught out. */
export const AWKWARD_NETWORKS = {
  empty: makeNetwork(),
  "one site": makeNetwork({ sites: [{ id: "A" }] }),
  "no links": networkOf([], PAIRS),
  "no demands": networkOf(MESH),
  disconnected: networkOf(["AB", "BC", "CA", "DE"], ["AB", "AD", "DE"]),
  "parallel links": networkOf(["AB", "AB", "BC", "BC", "BC"], [["AC", { protection: "link" }], "AB"]),
  "zero lengths and costs": networkOf(each(MESH, { lengthKm: 0, cost: 0 }), PAIRS),
  "no channels": networkOf(each(MESH, { channels: 0 }), PAIRS),
  "one-way and candidate links": networkOf(
    [...each(["AB", "BC", "CA"], { oneWay: true }), ["CD", { candidate: true }]],
    [["AC", { oneWay: true }], "AB", "AD"],
  ),
  "no volume": networkOf(MESH, each(PAIRS, { gbps: 0 })),
  "tiny volumes": networkOf(MESH, each(PAIRS, { gbps: 1e-9 })),
  "huge volumes": networkOf(MESH, each(PAIRS, { gbps: 1e15 })),
  "huge lengths": networkOf(each(MESH, { lengthKm: 1e12 }), PAIRS),
};
