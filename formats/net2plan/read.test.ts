import { expect, test } from "vitest";
import { importOne, refusal } from "../testing/files";

const link = (id, from, to, more = "") =>
  `<link id="${id}" originNodeId="${from}" destinationNodeId="${to}" lengthInKm="50" ${more}/>`;
const LAYERED = `<network version="6" name="Two layers">
<node id="2" name="Bern" xCoord="7.45" yCoord="46.95"/><node id="3" name="Chur" xCoord="9.53" yCoord="46.85"/>
<node id="4" name="any" xCoord="0" yCoord="0"><tag value="$$$TAGNODE_INDICATIONVIRTUAL"/></node>
<layer id="0" name="Packets">${link(30, 2, 3)}</layer>
<layer id="1" name="Below" demandTrafficUnitsName="Tbps">
${link(10, 2, 3, 'bidirectionalPairId="13"')}${link(11, 2, 3, 'bidirectionalPairId="12"')}
${link(12, 3, 2, 'bidirectionalPairId="11"')}${link(13, 3, 2, 'bidirectionalPairId="10"')}${link(14, 4, 2)}
<demand id="20" ingressNodeId="2" egressNodeId="3" offeredTraffic="0.4" maximumAcceptableE2EWorstCaseLatencyInMs="5"/>
<demand id="21" ingressNodeId="3" egressNodeId="2" offeredTraffic="0.1" maximumAcceptableE2EWorstCaseLatencyInMs="-1"/>
<sourceRouting><route demandId="20" backupRoutes="41"/><route demandId="21" backupRoutes=""/></sourceRouting></layer>
<srg id="50" meanTimeToFailInHours="17520" meanTimeToRepairInHours="9" nodes="3" links="11 12 30"/>
<srg id="51"><link linkId="13"/></srg>
<layerCouplingDemand lowerLayerDemandId="20" upperLayerLinkId="30"/></network>`;

const traffic = (...names) =>
  `<network><physicalTopology>${names.map((name) => `<node name="${name}" xCoord="0" yCoord="0"/>`).join("")}</physicalTopology>
  <demandSet><demandEntry ingressNodeId="0" egressNodeId="1" offeredTrafficInErlangs="8"/></demandSet></network>`;

test("the fibre layer is read, with its protection and risk groups", async () => {
  const { network, warnings } = await importOne("a.n2p", LAYERED);
  expect(network.sites.map(({ name }) => name)).toEqual(["Bern", "Chur"]);
  expect(network.links).toEqual(["10", "11"].map((id) => ({ id, a: "2", b: "3", lengthKm: 50 })));
  expect(network.demands).toEqual([
    { id: "20", a: "2", b: "3", gbps: 400, oneWay: true, protection: "link", maxLatencyMs: 5 },
    { id: "21", a: "3", b: "2", gbps: 100, oneWay: true, protection: "none" },
  ]);
  expect(network.riskGroups).toEqual([
    { id: "50", links: ["11"], sites: ["3"], failuresPerYear: 0.5, repairHours: 9 },
    { id: "51", links: ["10"], sites: [] },
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/Left out the layer "Packets"/));
});

test.each([
  [["Chur", "Bern"], { a: "3", b: "2" }],
  [["n0", "n1"], { a: "2", b: "3" }],
])("a traffic file with the nodes %j finds a project's sites", async (names, ends) => {
  const base = (await importOne("a.n2p", LAYERED)).network;
  const { network } = await importOne("t.n2p", traffic(...names), {}, base);
  expect(network.sites).toEqual(base.sites);
  expect(network.demands.at(-1)).toMatchObject({ ...ends, gbps: 8 });
});

test("a traffic file of another network is refused", async () => {
  const base = (await importOne("a.n2p", LAYERED)).network;
  expect(await refusal(importOne("t.n2p", traffic("Bern", "Oslo", "Rome"), {}, base))).toEqual([
    expect.stringMatching(/line 2: there is no site "Oslo"/),
  ]);
});
