/** Random backlogs, and a program for them that shares nothing with the solver. */
import { makeRows } from "../../../model/sheet";
import { withProgram } from "../../lp/program";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { randomNetwork } from "../../testing/networks";

/** At this line rate and a share of 100%, a channel carries 1 TB an hour. */
export const UNIT_GBPS = 1 / 0.45;

export const withSheets = (network, sheets) => ({
  ...network,
  channelGbps: UNIT_GBPS,
  sheetRows: Object.entries(sheets).flatMap(([name, rows]) => makeRows(`backlog-${name}`, rows)),
});

/** All changes fall on whole hours below 4. */
export function randomBacklog(seed, { sites = 4, links = 6, transfers = 2, isChanging = false } = {}) {
  const random = new Random(seed);
  const network = randomNetwork(seed, {
    sites,
    links,
    demands: 0,
    channels: [1, 2, 3],
    oneWayLinkShare: 0.1,
  });
  const sometimes = (share, cells) => (random.next() < share ? cells : {});
  const period = () =>
    isChanging ? { start: random.below(2), ...sometimes(0.7, { end: 2 + random.below(2) }) } : {};
  const few = (make) => Array.from({ length: random.below(3) }, make);
  const sheets = {
    transfers: Array.from({ length: transfers }, () => {
      const [from, to] = random.shuffle(network.sites.map(({ id }) => id));
      return {
        from,
        to,
        tb: 1 + random.below(6),
        waiting: random.below(6),
        ready: isChanging ? random.below(3) : 0,
        inflow: random.pick([0, 0, 0.5]) * UNIT_GBPS,
        ...sometimes(0.3, { penalty: random.below(8) }),
      };
    }),
    windows: few(() => ({
      links: [random.pick(network.links).id],
      gbps: random.below(3) * UNIT_GBPS,
      ...period(),
    })),
    storage: few(() => ({
      site: random.pick(network.sites).id,
      price: random.below(4),
      above: random.below(3),
      ...sometimes(0.4, { most: random.below(7) }),
      ...period(),
    })),
    "link-prices": few(() => ({
      links: [random.pick(network.links).id],
      price: random.below(4),
      above: random.pick([0, 0.5, 1]) * UNIT_GBPS,
      ...period(),
    })),
  };
  return { network: withSheets(network, sheets), sheets };
}

/** The cheapest schedule on an even grid, with rates as columns and loss allowed anywhere. Null if there is none. */
export function costOnEvenGrid({ network, sheets }, { deadline, linkPrice, perHour }) {
  const [tick, columns, rows] = [1 / perHour, [], []];
  const column = (cost, upper = Infinity) => columns.push({ cost, upper }) - 1;
  const row = (terms, lower, upper) =>
    rows.push({ lower, upper, indices: terms.map(([at]) => at), values: terms.map(([, by]) => by) });
  const limit = (parts, most, fees, hours) => {
    const terms = parts.map((part) => [part, 1]);
    row(terms, -Infinity, most);
    for (const { above, price } of fees) row([...terms, [column(price * hours), -1]], -Infinity, above);
  };
  let last = null;
  for (let slot = 0; slot < deadline * perHour; slot++) {
    const hour = slot / perHour;
    const now = (name) => sheets[name].filter(({ start = 0, end = Infinity }) => start <= hour && hour < end);
    const stocks = (isEmpty) => {
      const held = sheets.transfers.map(({ from, waiting }) =>
        network.sites.map(({ id }) =>
          column(
            (waiting * tick) / 2,
            !isEmpty && (id === from || sheets.storage.some(({ site }) => site === id)) ? Infinity : 0,
          ),
        ),
      );
      network.sites.forEach(({ id }, site) => {
        const stores = now("storage").filter((store) => store.site === id);
        limit(
          held.map((own) => own[site]),
          Math.min(...stores.map(({ most = Infinity }) => most)),
          stores,
          tick / 2,
        );
      });
      return held;
    };
    const [opening, closing] = [stocks(false), stocks(slot + 1 === deadline * perHour)];
    const arcs = network.links.flatMap((link) => {
      const windows = now("windows").filter(({ links }) => links.includes(link.id));
      const most =
        windows.length > 0 ? Math.min(...windows.map(({ gbps }) => gbps / UNIT_GBPS)) : link.channels;
      const fees = now("link-prices").filter(({ links }) => links.includes(link.id));
      return [
        [link.a, link.b],
        [link.b, link.a],
      ]
        .slice(0, link.oneWay ? 1 : 2)
        .map(([tail, head]) => {
          const rates = sheets.transfers.map(({ to }) =>
            column(linkPrice * tick, tail === to ? 0 : Infinity),
          );
          limit(
            rates,
            most,
            fees.map(({ above, price }) => ({ above: above / UNIT_GBPS, price })),
            tick,
          );
          return { tail, head, rates };
        });
    });
    sheets.transfers.forEach(({ from, to, tb, ready, inflow, penalty }, k) =>
      network.sites.forEach(({ id }, site) => {
        if (id === to) return;
        const loss = () => (penalty === undefined ? [] : [[column(penalty), 1]]);
        const jump = id === from && hour === ready ? tb : 0;
        row([[opening[k][site], 1], ...(last ? [[last[k][site], -1]] : []), ...loss()], jump, jump);
        const stream = id === from && hour >= ready ? (inflow / UNIT_GBPS) * tick : 0;
        const flows = arcs.flatMap(({ tail, head, rates }) =>
          tail === id ? [[rates[k], tick]] : head === id ? [[rates[k], -tick]] : [],
        );
        row([[closing[k][site], 1], [opening[k][site], -1], ...flows, ...loss()], stream, stream);
      }),
    );
    last = closing;
  }
  return withProgram("minimize", (program) => {
    program.addColumns(columns);
    program.addRows(rows);
    return program.solve(inlineControl()) === "optimal" ? program.solution().objective : null;
  });
}
