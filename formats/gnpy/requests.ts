/** A service request, as either GNPy form gives it. */
import { counted } from "../../model/units";
import type { Draft, DraftDemand } from "../draft";
import type { Findings, WarningKind } from "../findings";

export interface Request {
  place: string;
  id?: string;
  source: string;
  destination: string;
  gbps?: number;
  bidirectional: boolean;
  transceiver?: string;
  mode?: string;
  spacingGhz?: number;
  path: string[];
  disjointFrom: string[];
}

const disjointnessKept: WarningKind = (count, examples) =>
  `GNPy is told to keep ${counted(count, "demand")} apart from others (${examples}). That is kept as the attribute ` +
  '"disjoint from", but planning does not apply it; for two disjoint routes, give one demand a protection class.';
const pathKept: WarningKind = (count, examples) =>
  `The route given for ${counted(count, "demand")} is kept as the attribute "path", but planning does not apply it (${examples}).`;
const rateMissing: WarningKind = (count, examples) =>
  `No bandwidth is given for ${counted(count, "request")}, so each is one channel (${examples}).`;

export function trafficOf(requests: readonly Request[], findings: Findings): Partial<Draft> {
  return {
    demands: requests.map((request) => demandOf(request, findings)),
    trafficUnit: "gbps",
    companion: "its GNPy topology",
  };
}

function demandOf(request: Request, findings: Findings): DraftDemand {
  const { place, id, gbps, path, disjointFrom } = request;
  if (disjointFrom.length > 0) findings.warn(disjointnessKept, id ?? place);
  if (path.length > 0) findings.warn(pathKept, id ?? place);
  if (gbps === undefined) findings.warn(rateMissing, id ?? place);
  if (!request.bidirectional)
    findings.warn(
      'GNPy requests run one way unless marked bidirectional. Set the import option "direction" to duplex if each should run both ways.',
    );
  const attributes = Object.entries({
    transceiver: request.transceiver,
    mode: request.mode,
    "spacing (GHz)": request.spacingGhz,
    path: path.join(" | "),
    "disjoint from": disjointFrom.join(" | "),
  }).flatMap(([name, value]) => (value ? [[name, value] as const] : []));
  return {
    place,
    id,
    a: request.source,
    b: request.destination,
    traffic: gbps,
    oneWay: !request.bidirectional,
    attributes: attributes.length > 0 ? Object.fromEntries(attributes) : undefined,
  };
}
