/** The live what-if on a thinning plan: the stored rule, applied to whatever the planner has degraded. */
import { growthFactor } from "../../../model/edits/traffic";
import { endsLabel, itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import { downedBy } from "../../../model/scenario";
import type { Basis } from "../../../model/study";
import type { ThinningPlan } from "../../../model/thinning-plan";
import { counted, formatGbps, formatNumber } from "../../../model/units";
import type { Overlay, Table } from "../../../model/view";
import type { WhatIf, WhatIfAnswer } from "../../../model/what-if";
import { ThinningReplay, type Availabilities, type Replayed } from "../replay";
import { MOST_ROWS, number, routeText, ruleText, text, tunnelFocus } from "./wording";

function ruleNote({ rule, levels }: ThinningPlan, { planned, borrowed }: Replayed): string {
  if (planned)
    return `This is the planned state “${planned.name}”, in which ${formatNumber(100 * planned.owed, 1)}% of the traffic is owed.`;
  if (rule.kind === "formula")
    return `${levels ? "Each" : "This state was not planned for. Each"} tunnel follows its formula, clipped to ${rule.reroutes ? "0 or more" : "between 0 and its reserved size"}.`;
  if (rule.kind === "switch-off") return "This state was not planned for. Tunnels on degraded links are off.";
  return borrowed
    ? `This state was not planned for, so tunnels take their sizes from the harder state “${borrowed.name}”.`
    : "This state was not planned for, so each tunnel shrinks in step with its weakest link.";
}

function tunnelTable(
  network: Network,
  plan: ThinningPlan,
  listed: readonly number[],
  before: Replayed,
  now: Replayed,
): Table {
  return {
    id: "tunnels",
    title: "Tunnels",
    columns: [text("Route"), number("Normal", "Gb/s"), number("Now", "Gb/s"), text("Rule (Gb/s)")],
    rows: listed.slice(0, MOST_ROWS).map((index) => ({
      cells: [
        routeText(network, plan, plan.tunnels[index]),
        before.sizes[index] * network.channelGbps,
        now.sizes[index] * network.channelGbps,
        ruleText(network, plan, plan.tunnels[index]),
      ],
      focus: tunnelFocus(plan, plan.tunnels[index]),
    })),
    empty: "No tunnel changes its size.",
  };
}

const percentFull = ({ load, left }: Replayed["links"][number]) => (left > 0 ? (100 * load) / left : 0);

function linkTable(network: Network, { links }: Replayed, availabilities: Availabilities): Table {
  const gbps = network.channelGbps;
  return {
    id: "links",
    title: "Links",
    columns: [
      text("Link"),
      number("Availability", "%", 0),
      number("Capacity left", "Gb/s"),
      number("Tunnels", "Gb/s"),
      number("Overload", "Gb/s"),
    ],
    rows: links
      .toSorted(
        (one, other) =>
          other.overload - one.overload ||
          (availabilities.get(one.link) ?? 1) - (availabilities.get(other.link) ?? 1),
      )
      .map(({ link, left, load, overload }) => ({
        cells: [
          itemLabel(network, "links", link),
          100 * (availabilities.get(link) ?? 1),
          left * gbps,
          load * gbps,
          overload * gbps,
        ],
        focus: { links: [link] },
      })),
  };
}

function loadOverlay({ channelGbps }: Network, { links }: Replayed): Overlay {
  return {
    id: "link-load",
    title: "Link load",
    unit: "%",
    min: 0,
    max: 100,
    links: links
      .filter(({ left }) => left > 0)
      .map((link) => ({
        id: link.link,
        value: Math.min(100, percentFull(link)),
        text: `${formatGbps(link.load * channelGbps)} of ${formatGbps(link.left * channelGbps)}${link.overload > 0 ? ": overloaded" : ""}`,
      })),
  };
}

/** `current` is today's network, which says what the failed sites and risk groups take down. */
export function answerByThinning(
  current: Network,
  basis: Basis,
  { scenario, listUnaffected }: WhatIf,
): WhatIfAnswer {
  const { network } = basis;
  const stored = basis.plan.thinning!;
  const growth = growthFactor(scenario.growthPercent, scenario.growthYears);
  const plan = {
    ...stored,
    connections: stored.connections.map((each) => ({ ...each, channels: each.channels * growth })),
  };
  const down = downedBy(current, scenario.failed);
  const availabilities = new Map([
    ...scenario.degraded.map(({ link, percent }) => [link, percent / 100] as const),
    ...Array.from(down.links, (link) => [link, 0] as const),
  ]);
  const replay = new ThinningReplay(plan);
  const [before, now] = [replay.at(new Map()), replay.at(availabilities)];
  const gbpsOf = (channels: number) => channels * network.channelGbps;

  const demands = plan.connections
    .map((connection, index) => ({
      ...connection,
      carried: now.carried[index],
      short: connection.channels - now.carried[index],
      isEndDown: down.sites.has(connection.a) || down.sites.has(connection.b),
    }))
    .sort((one, other) => Number(one.isEndDown) - Number(other.isEndDown) || other.short - one.short);
  const short = demands.filter((demand) => demand.short > 0);
  const shortGbps = (isEndDown: boolean) =>
    gbpsOf(short.reduce((sum, demand) => sum + (demand.isEndDown === isEndDown ? demand.short : 0), 0));
  const [shortfall, atFailedSites] = [shortGbps(false), shortGbps(true)];
  const changed = [...plan.tunnels.keys()].filter(
    (index) => Math.abs(now.sizes[index] - before.sizes[index]) > replay.noise,
  );
  const overloaded = now.links.filter(({ overload }) => overload > 0).length;
  const isDamaged = [...availabilities.values()].some((availability) => availability < 1);
  const verb = changed.some((index) => now.sizes[index] > before.sizes[index]) ? "resized" : "thinned";
  const outcome = [
    `${counted(changed.length, "tunnel is", "tunnels are")} ${verb}`,
    shortfall > 0
      ? `traffic falls short by ${formatGbps(shortfall)}`
      : `all traffic${atFailedSites > 0 ? " between working sites" : ""} is carried`,
    overloaded > 0
      ? `and ${counted(overloaded, "link is", "links are")} overloaded.`
      : "and no link is overloaded.",
  ].join(", ");

  return {
    view: {
      sentence:
        isDamaged || shortfall > 0
          ? outcome
          : "Nothing has faded. Degrade or fail a link to see the tunnels thinned.",
      figures: [
        {
          label: "Shortfall",
          value: formatGbps(shortfall),
          tone: shortfall > 0 ? "bad" : "good",
          help: "Traffic between working sites that the tunnels do not carry.",
        },
        {
          label: "Overloaded links",
          value: overloaded,
          tone: overloaded > 0 ? "bad" : "good",
          help: "Their tunnels exceed the capacity that is left.",
        },
        {
          label: "Tunnels changed",
          value: changed.length,
          help: `Out of ${formatNumber(plan.tunnels.length, 0)}.`,
        },
        ...(atFailedSites > 0
          ? [
              {
                label: "At failed sites",
                value: formatGbps(atFailedSites),
                help: "Traffic that starts or ends at a failed site.",
              },
            ]
          : []),
      ],
      notes: [
        "Shortfall counts tunnel sizes only: an overloaded link would drop traffic too. A tunnel over a link that is down carries nothing.",
      ],
      tables: [
        tunnelTable(network, plan, listUnaffected ? [...plan.tunnels.keys()] : changed, before, now),
        {
          id: "demands",
          title: "Shortfall",
          columns: [
            text("Demand"),
            number("Traffic", "Gb/s"),
            number("Carried", "Gb/s"),
            number("Shortfall", "Gb/s"),
          ],
          rows: (listUnaffected ? demands : short).slice(0, MOST_ROWS).map((demand) => ({
            cells: [
              endsLabel(network, demand),
              ...[demand.channels, demand.carried, demand.short].map(gbpsOf),
            ],
            focus: { demands: demand.demands },
          })),
          empty: "All traffic is carried.",
        },
        linkTable(network, now, availabilities),
      ],
      charts: [],
      overlays: [loadOverlay(network, now)],
    },
    planNote: [
      ...(isDamaged ? [ruleNote(plan, now)] : []),
      `“${basis.name}” is replayed with its own capacities and traffic; later edits are not in it.`,
    ].join(" "),
    fates: short.map(({ a, b, isEndDown }) => ({ a, b, fate: isEndDown ? "end-failed" : "lost" })),
    followsRule: true,
  };
}
