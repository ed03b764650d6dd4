/** The elements of a topology JSON, one at a time. */
import { counted } from "../../model/units";
import { type Findings, quoted, type WarningKind } from "../findings";
import { isJsonObject, type JsonObject } from "../input/json";
import { statedNumber } from "../input/stated-number";
import { given, listOf, objectOf, textOf } from "./json";
import { GNPY_DEFAULTS, type LinePart, tidy, totalLossDb } from "./line";

export interface Element {
  uid: string;
  place: string;
  kind: "roadm" | "transceiver" | "line";
  location: JsonObject;
  /** What an element of kind `line` adds to its line. */
  part?: LinePart;
}

const TYPES = ["Transceiver", "Roadm", "Fiber", "RamanFiber", "Edfa", "Multiband_amplifier", "Fused"];
const KM_PER_UNIT = new Map([
  ["km", 1],
  ["m", 0.001],
]);
/** GNPy's names: "fiber (A → B)-CABLE", with "_(1/3)" where it has split a fibre. */
const CABLE_IN_UID = /^fiber \((?:(?!→|->).)*(?:→|->).*?\)-(.*?)(?:_\(\d+\/\d+\))?$/s;

const ramanIgnored: WarningKind = (count, examples) =>
  `Read ${counted(count, "Raman-pumped fibre")} as plain fibre: Raman gain is not modelled (${examples}).`;
const bandsIgnored: WarningKind = (count, examples) =>
  `Read ${counted(count, "multi-band amplifier")} as amplifying one band (${examples}).`;
const lossAveraged: WarningKind = (count, examples) =>
  `The loss of ${counted(count, "fibre")} depends on frequency; the mean was taken (${examples}).`;

export function elementOf(entry: JsonObject, entryPlace: string, findings: Findings): Element[] {
  const uid = textOf(entry.uid);
  if (uid === undefined) {
    findings.problem(entryPlace, 'this element has no "uid"');
    return [];
  }
  const place = `${entryPlace}, element ${quoted(uid)}`;
  const common = { uid, place, location: objectOf(objectOf(entry.metadata).location) };
  const stated = textOf(entry.type) ?? "";
  const type = TYPES.find((name) => name.toLowerCase() === stated.split(":").at(-1)?.trim().toLowerCase());
  if (type === "Roadm") return [{ ...common, kind: "roadm" }];
  if (type === "Transceiver") return [{ ...common, kind: "transceiver" }];
  if (!type) findings.problem(place, `"type" is ${quoted(stated)}; it must be one of ${TYPES.join(", ")}`);
  if (type === "RamanFiber") findings.warn(ramanIgnored, uid);
  if (type === "Multiband_amplifier") findings.warn(bandsIgnored, uid);

  const params = objectOf(entry.params);
  const variety = textOf(entry.type_variety);
  let part: LinePart = { kind: "amplifier", type: variety };
  if (type === "Fused")
    part = {
      kind: "splice",
      lossDb: statedNumber(given(params.loss), "loss", place, findings) ?? GNPY_DEFAULTS.spliceLossDb,
    };
  else if (type?.endsWith("Fiber")) part = fibreOf(uid, variety, params, place, findings);
  return [{ ...common, kind: "line", part }];
}

function fibreOf(
  uid: string,
  fibreType: string | undefined,
  params: JsonObject,
  place: string,
  findings: Findings,
): LinePart {
  const number = (value: unknown, name: string) => {
    const figure = statedNumber(given(value), name, place, findings);
    if (figure === undefined || figure >= 0) return figure;
    findings.problem(place, `"${name}" is ${figure}; it must be at least 0`);
    return undefined;
  };
  if ((given(params.length) ?? "") === "")
    findings.problem(place, 'this fibre has no "length" in its "params"');
  const unit = textOf(params.length_units);
  const kmPerUnit = KM_PER_UNIT.get(unit?.trim().toLowerCase() ?? "km");
  if (!kmPerUnit) findings.problem(place, `"length_units" is ${quoted(unit ?? "")}; it must be km or m`);
  if (!unit) findings.warn('Fibre lengths without "length_units" were read as km.');

  const perFrequency = isJsonObject(params.loss_coef)
    ? listOf(params.loss_coef.value)
    : listOf(params.loss_coef_per_frequency).map((point) => objectOf(point).loss_coef_value);
  if (perFrequency.length > 1) findings.warn(lossAveraged, uid);
  const losses = (perFrequency.length > 0 ? perFrequency : [params.loss_coef]).map((value) =>
    number(value, "loss_coef"),
  );
  const lossSum = totalLossDb(losses);
  return {
    kind: "fibre",
    cable: CABLE_IN_UID.exec(uid)?.[1],
    span: {
      lengthKm: tidy((number(params.length, "length") ?? 0) * (kmPerUnit ?? 1)),
      fibreType,
      lossDbPerKm: lossSum && tidy(lossSum / losses.length),
      extraLossDb: totalLossDb([
        ...["att_in", "con_in", "con_out"].map((name) => number(params[name], name)),
        ...listOf(params.lumped_losses).map((lump) => number(objectOf(lump).loss, "loss")),
      ]),
    },
  };
}
