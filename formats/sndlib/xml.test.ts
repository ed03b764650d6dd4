import { expect, test } from "vitest";
import { importOne, refusal, sndlib } from "../testing/files";

const XML = `<network xmlns="http://sndlib.zib.de/network"><meta><unit>MBITPERSEC</unit></meta>
<networkStructure><nodes coordinatesType="geographical">
<node id="Bern"><coordinates><x>7.45</x><y>46.95</y></coordinates></node>
<node id="Chur"><coordinates><x>9.53</x><y>46.85</y></coordinates></node></nodes>
<links><link id="L1"><source>Bern</source><target>Chur</target><setupCost>4</setupCost>
<additionalModules><addModule><capacity>40</capacity><cost>7</cost></addModule></additionalModules></link></links>
</networkStructure><demands>
<demand id="D1"><source>Bern</source><target>Chur</target><demandValue>2500</demandValue></demand>
</demands></network>`;

test("the XML form gives the same network as the native form", async () => {
  const native = sndlib({
    meta: ["unit = MBITPERSEC"],
    nodes: ["Bern ( 7.45 46.95 )", "Chur ( 9.53 46.85 )"],
    links: ["L1 ( Bern Chur ) 0 0 0 4 ( 40 7 )"],
    demands: ["D1 ( Bern Chur ) 1 2500 UNLIMITED"],
  });
  const { network } = await importOne("a.xml", XML);
  expect(network).toEqual((await importOne("a.txt", native)).network);
  expect(network.demands[0].gbps).toBe(2.5);
});

test("pixels are a drawing, even in the range of degrees", async () => {
  const { network } = await importOne("a.xml", XML.replace("geographical", "pixel"));
  expect(network.sites[0]).toEqual({ id: "Bern", x: 7.45, y: 46.95 });
});

test.each([
  [XML.replace("2500", "2,5"), /line 8: the demand value "2,5" is not a number/],
  [XML.replace("<target>Chur</target>", ""), /line 5: this <link> has no <target>/],
  ['<model xmlns="http://sndlib.zib.de/model"/>', /SNDlib model file/],
  ["<invoice/>", /root element <invoice>/],
])("bad file %# is refused", async (text, reason) => {
  expect(await refusal(importOne("a.xml", text))).toEqual([expect.stringMatching(reason)]);
});
