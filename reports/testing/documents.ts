import { crc32, deflateSync } from "node:zlib";
import { SaxesParser } from "saxes";
import { makeNetwork } from "../../model/network";
import { chartPicture } from "../pictures/chart";
import { mapPicture } from "../pictures/map";

export const AWKWARD = ["<img src=x onerror=a()>", "=1+1", "]]>", "{a|b}", 'R&D "x" &lt;', "a->b 2x4"];

export function documentOf(blocks, rest = {}) {
  return {
    title: "Backbone plan",
    author: "Planning",
    subject: "Backbone",
    date: "21 December 2026",
    generator: "Spanwise 0.1.0",
    chapters: [{ title: "First", blocks }],
    ...rest,
  };
}

/** `name` once in each kind of block, with a number of its own in front. Charts and maps included. */
export function blocksNaming(name) {
  const at = (number) => `${number}:${name}`;
  const network = makeNetwork({ sites: [{ id: "a", name: at(9), x: 0, y: 0 }] });
  const bars = {
    kind: "bar",
    id: "b",
    title: "",
    valueLabel: at(11),
    seriesLabels: [at(12), "b"],
    bars: [{ label: "a", values: [1, 2] }],
  };
  return [
    { kind: "heading", text: at(1) },
    { kind: "text", text: at(2), style: "lead" },
    { kind: "list", items: [at(3)] },
    { kind: "figures", figures: [{ label: at(4), value: 1 }] },
    { kind: "facts", facts: [["Fact", at(5)]] },
    { kind: "table", table: { title: at(6), columns: [{ label: at(7), kind: "text" }], rows: [[at(8)]] } },
    { kind: "picture", title: at(10), picture: mapPicture({ network }) },
    { kind: "picture", title: "Bars", picture: chartPicture(bars) },
  ];
}

export const namesIn = (name) => Array.from({ length: 12 }, (_, index) => `${index + 1}:${name}`);

/** Every element with its own text. Throws on markup that is not well formed. */
export function elementsOf(xml) {
  const [all, open] = [[], []];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    all.push({ name, attributes, text: "" });
    open.push(all.at(-1));
  });
  parser.on("text", (text) => open.length > 0 && (open.at(-1).text += text));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return all;
}

/** One grey pixel, or `rows` in place of its data. */
export function png(rows = [0, 128]) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = chunk("IHDR", [0, 0, 0, 1, 0, 0, 0, 1, 8, 0, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    header,
    chunk("IDAT", deflateSync(Buffer.from(rows))),
    chunk("IEND", []),
  ]);
}

export const logoOf = (bytes, type = "png") => `data:image/${type};base64,${bytes.toString("base64")}`;
