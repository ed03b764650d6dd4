import { describe, expect, test } from "vitest";
import { applyChange } from "../change";
import { makeNetwork } from "../network";
import { makeRows, rowsOf, shownRows } from "../sheet";
import { idSource } from "./edit";
import { readCell, shownCell } from "./sheet-cells";
import { addSheetRows, cellsForChosen, pasteIntoSheet, removeSheetRows, setSheetCells } from "./sheets";
import { splitLink } from "./split-link";

const caps = {
  id: "caps",
  title: "Caps",
  noun: "cap",
  help: "",
  columns: {
    site: { kind: "site", label: "Site" },
    links: { kind: "links", label: "Links" },
    share: { kind: "number", label: "Share", unit: "%", min: 0, max: 100, default: 50 },
  },
};
const levels = {
  ...caps,
  id: "levels",
  columns: { share: caps.columns.share },
  defaultRows: [{ share: 1 }, { share: 2 }],
};

const networkWith = (rows = []) =>
  makeNetwork({
    sites: [
      { id: "A", name: "Lyon; Part-Dieu", x: 0, y: 0 },
      { id: "B", name: "Paris", x: 1, y: 0 },
      { id: "C", name: "Paris", x: 2, y: 0 },
    ],
    links: [
      { id: "L1", a: "A", b: "B" },
      { id: "L2", a: "A", b: "B" },
      { id: "L3", a: "B", b: "C" },
    ],
    sheetRows: makeRows("caps", rows),
  });
const after = (network, edit) => applyChange(network, edit.change).network;
const cellsOf = (network, sheet) => shownRows(network, sheet).map(({ cells }) => cells);

describe("a study's sheet", () => {
  test("shows each cell as text that reads back, though names repeat or hold the separator", () => {
    const network = networkWith();
    const sites = { kind: "sites", label: "Sites" };
    for (const [column, cell] of [
      [caps.columns.site, "C"],
      [caps.columns.links, ["L2", "L3"]],
      [sites, ["A", "B"]],
    ])
      expect(readCell(network, column, shownCell(network, column, cell))).toEqual(cell);
  });

  test("fills defaults, skips what the network has lost, and names a bad row", () => {
    const rows = [{ site: "A", links: ["L1", "gone"] }, { site: "gone" }];
    expect(rowsOf(networkWith(rows), caps)).toEqual([
      { place: "Caps, row 1", site: "A", links: ["L1"], share: 50 },
    ]);
    expect(() => rowsOf(networkWith([...rows, { share: 101 }]), caps)).toThrow(
      /Caps, row 3: fill in "Site"[^]*row 3: "Share" must be a number from 0 to 100, not 101/,
    );
  });

  test("stores its defaults at the first edit, and undo returns to them", () => {
    const network = networkWith();
    const edit = setSheetCells(network, levels, new Set(["levels-2"]), "share", "7,5 %");
    const { network: edited, inverse } = applyChange(network, edit.change);
    expect(cellsOf(edited, levels)).toEqual([{ share: 1 }, { share: 7.5 }]);
    expect(applyChange(edited, inverse).network).toEqual(network);
    expect(cellsOf(after(network, removeSheetRows(network, levels, new Set(["levels-1"]))), levels)).toEqual([
      { share: 2 },
    ]);
    expect(cellsOf(after(network, addSheetRows(network, levels, [{}])), levels)).toHaveLength(3);
  });

  test("stays empty once all its defaults are deleted, and they may follow the network", () => {
    const sheet = { ...caps, defaultRows: ({ sites }) => sites.slice(1).map(({ id }) => ({ site: id })) };
    const network = networkWith();
    expect(cellsOf(network, sheet)).toEqual([{ site: "B" }, { site: "C" }]);
    const emptied = after(network, removeSheetRows(network, sheet, new Set(["caps-1", "caps-2"])));
    expect(rowsOf(emptied, sheet)).toEqual([]);
    expect(after(emptied, addSheetRows(emptied, sheet, [{ site: "A" }])).sheetRows).toHaveLength(1);
  });

  test("takes pasted cells under headings or over its rows, and refuses a bad paste whole", () => {
    const network = networkWith([{ site: "A" }]);
    const target = { ids: ["caps-1"], keys: ["share"] };
    const pasted = (cells) => cellsOf(after(network, pasteIntoSheet(network, caps, cells, target)), caps);
    expect(
      pasted([
        ["Share (%)", "site"],
        ["20", "C"],
      ]),
    ).toEqual([{ site: "A" }, { site: "C", share: 20 }]);
    expect(pasted([["20"], ["30"]])).toEqual([{ site: "A", share: 20 }, { share: 30 }]);
    expect(() => pasted([["20"], ["lots"]])).toThrow(
      'Pasted row 2, Share: "lots" is not a number from 0 to 100',
    );
  });

  test("makes a row for each chosen site, or one that lists the chosen links", () => {
    expect(cellsForChosen(caps, { sites: ["A", "B"], links: [] })).toEqual([{ site: "A" }, { site: "B" }]);
    expect(cellsForChosen(caps, { sites: [], links: ["L1", "L3"] })).toEqual([{ links: ["L1", "L3"] }]);
  });

  test("follows a split link, and keeps a deleted link's id from being given again", () => {
    const network = networkWith([{ site: "A", links: ["L3", "L4"] }]);
    expect(idSource(network, "links")()).toBe("L5");
    expect(rowsOf(after(network, splitLink(network, "L3", { x: 1.5, y: 0 })), caps)[0].links).toEqual([
      "L3",
      "L5",
    ]);
  });
});
