/** What a lightpath plan or a flex-grid plan needs bought, by type and by site. */
import { InputError } from "../../model/errors";
import { groupBy } from "../../model/group-by";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import type { Column, Figure, Table } from "../../model/view";
import type { Stage } from "./amplifiers";
import { Optics } from "./quality";
import { segmentsOf } from "./segments";

const KINDS = ["Transceivers", "Regenerators", "Amplifiers", "ROADM degrees", "Fibre"] as const;
const NO_MODE = "no mode fits, not priced";

export interface Material {
  kind: (typeof KINDS)[number];
  /** Such as "Transceivers: 100G 32 GBd". */
  item: string;
  /** None for what stands along a link. */
  site?: string;
  /** Pieces, or kilometres of fibre. */
  quantity: number;
  unitPrice: number;
}

/** Only links that the plan lights are equipped. */
export function materialsOf(network: Network, plan: Plan): Material[] {
  const optics = new Optics(network);
  const { prices, hasRoadms } = optics.equipment;
  const materials = new Map<string, Material>();
  const add = (
    kind: Material["kind"],
    type: string,
    site: string | undefined,
    unitPrice: number,
    quantity = 1,
  ) => {
    const item = type ? `${kind}: ${type}` : kind;
    const key = `${item}\n${site ?? ""}`;
    const known = materials.get(key);
    if (known) known.quantity += quantity;
    else materials.set(key, { kind, item, site, quantity, unitPrice });
  };

  const segments = segmentsOf(network, plan);
  const modes: { name: string; price: number }[] = [];
  const lit = new Set<string>();
  segments.forEach(({ mode, links }, index) => {
    // A demand's circuits mostly share their route, and judging a route is the slow part.
    const before = segments[index - 1];
    if (
      before &&
      before.mode === mode &&
      before.links.length === links.length &&
      links.every((id, hop) => id === before.links[hop])
    )
      return void modes.push(modes[index - 1]);
    const signal = mode === undefined ? optics.fixedGridSignal(links) : optics.flexSignal(mode);
    modes.push(signal?.mode ?? { name: NO_MODE, price: 0 });
    for (const id of links) lit.add(id);
  });
  segments.forEach(({ part, parts, sites }, index) => {
    const { name, price } = modes[index];
    if (part === parts - 1) add("Transceivers", name, sites.at(-1), price);
    if (part === 0) return add("Transceivers", name, sites[0], price);
    const before = modes[index - 1];
    const type = [...new Set([before.name, name])].sort().join(" to ");
    add("Regenerators", type, sites[0], (prices.regenerator * (before.price + price)) / 2);
  });

  for (const id of lit) {
    const { link, booster, spans } = optics.line(id);
    if ((link.medium ?? "fibre") !== "fibre") continue;
    const amplify = (stage: Stage | undefined, site?: string) =>
      stage && add("Amplifiers", stage.type.name, site, stage.type.price);
    const directions = link.oneWay
      ? [[link.a, link.b]]
      : [
          [link.a, link.b],
          [link.b, link.a],
        ];
    for (const [from, to] of directions) {
      amplify(booster, from);
      spans.forEach(({ amplifier }, index) =>
        amplify(amplifier, index === spans.length - 1 ? to : undefined),
      );
    }
    if (hasRoadms) for (const site of [link.a, link.b]) add("ROADM degrees", "", site, prices.roadmDegree);
    for (const { fibre, lengthKm } of spans)
      add("Fibre", `${fibre.name}, km`, undefined, prices.fibrePerKm, lengthKm);
  }
  return [...materials.values()];
}

const quantityOf = (materials: readonly Material[]) =>
  materials.reduce((sum, { quantity }) => sum + quantity, 0);
const costOf = (materials: readonly Material[]) =>
  materials.reduce((sum, { quantity, unitPrice }) => sum + quantity * unitPrice, 0);

/** A mistake in the equipment sheets is shown in place of the bill, since the plan itself may not depend on them. */
export function materialsView(network: Network, plan: Plan): { figure: Figure; tables: Table[] } {
  const label = "Equipment cost";
  let materials: Material[] = [];
  let mistake: string | undefined;
  try {
    materials = materialsOf(network, plan);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    mistake = error.message;
  }
  const money = (label: string): Column => ({ label, kind: "number", unit: network.currency, digits: 0 });
  const count = (label: string): Column => ({ label, kind: "number", digits: 0 });
  const empty = mistake ?? "The plan lights nothing.";
  const countedKinds = KINDS.filter((kind) => kind !== "Fibre");
  const inOrder = materials.toSorted(
    (x, y) => KINDS.indexOf(x.kind) - KINDS.indexOf(y.kind) || x.item.localeCompare(y.item, "en"),
  );
  const byType: Table = {
    id: "materials",
    title: "Bill of materials",
    columns: [{ label: "Item", kind: "text" }, count("Quantity"), money("Unit price"), money("Cost")],
    rows: [...groupBy(inOrder, ({ item }) => item)].map(([item, same]) => ({
      cells: [item, quantityOf(same), same[0].unitPrice, costOf(same)],
    })),
    comparedColumns: [1, 3],
    empty,
  };
  const bySite: Table = {
    id: "materials-by-site",
    title: "Materials by site",
    columns: [{ label: "Site", kind: "text" }, ...countedKinds.map(count), money("Cost")],
    rows: [...groupBy(materials, ({ site }) => site ?? "")]
      .sort(([, x], [, y]) => costOf(y) - costOf(x))
      .map(([site, here]) => ({
        cells: [
          site ? siteLabel(network, site) : "Along the links",
          ...countedKinds.map((kind) => quantityOf(here.filter((material) => material.kind === kind))),
          costOf(here),
        ],
        ...(site && { focus: { sites: [site] } }),
      })),
    comparedColumns: [countedKinds.length + 1],
    empty,
  };
  const unpriced = materials.some(({ item }) => item.endsWith(NO_MODE))
    ? " Transceivers are left out, because no mode has the line rate within the channel spacing."
    : "";
  const figure: Figure = mistake
    ? { label, value: "Unknown", help: mistake, tone: "bad" }
    : {
        label,
        value: costOf(materials),
        unit: network.currency,
        digits: 0,
        help: `Transceivers, regenerators, and the amplifiers, ROADM degrees and fibre of lit links, at the equipment library's prices, which are illustrative until you enter your own.${unpriced}`,
      };
  return { figure, tables: [byType, bySite] };
}
