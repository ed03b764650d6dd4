/** The rules to hand over to the head ends. Sizes and coefficients are in Gb/s. */
import { writeCsv } from "../../../model/csv";
import { siteLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { Solution } from "../../../model/study";
import type { ThinningPlan, ThinningTunnel } from "../../../model/thinning-plan";
import type { Cell } from "../../../model/view";
import { headEndsOf, linkWatcher } from "../head-ends";
import { number, routeText, text } from "./wording";

/** Beyond this many sizes the files would take hundreds of megabytes. */
const MOST_SIZES = 500_000;

/** By state with sizes of its own: the states that use them, itself among them. */
function usersOfSizes({ states }: ThinningPlan): number[][] {
  const users = states.map((): number[] => []);
  states.forEach(({ sizesOf }, state) => users[sizesOf ?? state].push(state));
  return users;
}

/** Undefined where the tables of sizes are too large. */
export function ruleFiles(network: Network, plan: ThinningPlan): Solution["files"] {
  const gbps = (channels: number) => channels * network.channelGbps;
  const [watchedBy, users] = [linkWatcher(plan), usersOfSizes(plan)];
  let sizeCount = 0;
  for (const { sizes = [] } of plan.tunnels) for (const [state] of sizes) sizeCount += users[state].length;
  if (sizeCount > MOST_SIZES) return undefined;
  const describe = (tunnel: ThinningTunnel, index: number) => {
    const { formula, sizes } = tunnel;
    const { b, demands } = plan.connections[tunnel.connection];
    return {
      tunnel: index + 1,
      to: b,
      demands,
      links: tunnel.links,
      nominal: gbps(tunnel.nominal),
      watches: watchedBy(tunnel),
      formula: formula && {
        constant: gbps(formula.constant),
        linear: formula.linear.map(({ link, z }) => ({ link, coefficient: -gbps(z) })),
        pairs: formula.pairs.map(({ link, other, z }) => ({ link, other, coefficient: gbps(z) })),
      },
      sizes: sizes?.flatMap(([state, size]) =>
        users[state].map((user): [number, number] => [user + 1, gbps(size)]),
      ),
    };
  };
  const headEnds = headEndsOf(plan).map(({ site, tunnels, watched }) => ({
    site,
    name: siteLabel(network, site),
    watches: watched,
    tunnels: tunnels.map((tunnel) => describe(plan.tunnels[tunnel], tunnel)),
  }));
  const states = plan.states.map(({ name, degraded, owed }, index) => ({
    state: index + 1,
    name,
    degraded,
    owed,
  }));

  const rows = headEnds.flatMap(({ name, tunnels }) =>
    tunnels.flatMap(({ tunnel, to, links, nominal, formula, sizes = [] }) => {
      const start = [name, tunnel, siteLabel(network, to)];
      const row = (term: string, value: number, link?: string, other?: string, state?: string): Cell[] => [
        ...start,
        term,
        value,
        link ?? null,
        other ?? null,
        state ?? null,
      ];
      return [
        [...row("nominal", nominal), routeText(network, plan, plan.tunnels[tunnel - 1]), links.join("; ")],
        ...[
          ...(formula ? [row("constant", formula.constant)] : []),
          ...(formula?.linear ?? []).map(({ link, coefficient }) => row("loss", coefficient, link)),
          ...(formula?.pairs ?? []).map(({ link, other, coefficient }) =>
            row("pair", coefficient, link, other),
          ),
          ...sizes.map(([state, size]) => row("size", size, undefined, undefined, states[state - 1].name)),
        ].map((cells) => [...cells, null, null]),
      ];
    }),
  );
  const columns = [
    text("Head end"),
    number("Tunnel"),
    text("To"),
    text("Term"),
    number("Value", "Gb/s"),
    ...["Watched link", "Second watched link", "State", "Route", "Route links"].map(text),
  ];
  const json = {
    format: "spanwise-thinning-rules",
    version: 1,
    unit: "Gb/s",
    rule: plan.rule,
    headEnds,
    states,
    levels: plan.levels,
  };
  return [
    { name: "thinning-rules.csv", label: "Head-end rules (CSV)", text: writeCsv({ columns, rows }) },
    { name: "thinning-rules.json", label: "Head-end rules (JSON)", text: JSON.stringify(json) },
  ];
}
