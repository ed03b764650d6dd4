import { expect, test } from "vitest";
import { importNetwork } from "../import";
import { file, importOne, refusal } from "../testing/files";

const net = file("line.net", "3\t4 \r\n0 1\r\n1 2\r\n1 0\r\n2 1\r\n");
const trf = file("busy.trf", "4\n0 2\n2 0\n0 2\n0 2\n");

test("a network and its requests, in either order", async () => {
  const { network, warnings } = await importNetwork([trf, net], {});
  expect(network.sites.map(({ id }) => id)).toEqual(["0", "1", "2"]);
  expect(network.links).toEqual([
    { id: "L1", a: "0", b: "1" },
    { id: "L2", a: "1", b: "2" },
  ]);
  expect(network.demands).toMatchObject([
    { a: "0", b: "2", gbps: 300, oneWay: true },
    { a: "2", b: "0", gbps: 100, oneWay: true },
  ]);
  expect(warnings.join()).not.toMatch(/unit/);
  expect((await importNetwork([net, trf], {})).network).toEqual(network);
});

test("requests need a network, which a project can supply", async () => {
  expect(await refusal(importNetwork([trf], {}))).toEqual([
    expect.stringMatching(/^busy.trf: .*its \.net file/),
  ]);
  const { network: project } = await importNetwork([net], { channelGbps: 10 });
  expect((await importNetwork([trf], {}, project)).network.demands.map(({ gbps }) => gbps)).toEqual([30, 10]);
});

test("an edge list keeps its lengths", async () => {
  const { network } = await importOne("ring.txt", "# a ring\n3 3\n0 1 80\n1 2 120.5\n2 0 60\n");
  expect(network.links.map(({ lengthKm, oneWay }) => [lengthKm, oneWay])).toEqual([
    [80, undefined],
    [120.5, undefined],
    [60, undefined],
  ]);
});

test("reports wrong counts, unknown nodes and stray text together", async () => {
  expect(await refusal(importOne("bad.net", "2 4\n0 1\n1 2\n1 x\n"))).toEqual([
    expect.stringMatching(/line 4: .*"1 x"/),
    expect.stringMatching(/line 1: .*announces 4 arcs, but the file lists 3/),
    expect.stringMatching(/line 3: there is no node 2/),
  ]);
});

test("refuses an absurd node count before building anything", async () => {
  expect(await refusal(importOne("huge.net", "9000000000 0"))).toEqual([
    expect.stringMatching(/limit is 200,000/),
  ]);
});
