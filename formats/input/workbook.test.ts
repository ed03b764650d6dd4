import { utils, write } from "@e965/xlsx";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { MAX_UNZIPPED_MEGABYTES } from "../limits";
import { readWorkbook, sheetNamesOf } from "./workbook";
import { unzipLimited } from "./zip";

test.each(["xlsx", "biff8"])("%s cells keep their place and type", async (bookType) => {
  const sheet = utils.aoa_to_sheet(
    [["007", 1.5, true, { t: "e", v: 0x17 }, { t: "n", v: 46023, z: "m/d/yy" }]],
    { origin: "B3" },
  );
  const file = { bytes: write(utils.book_new(sheet, "R&D Łódź"), { type: "buffer", bookType }) };
  expect(sheetNamesOf(file)).toEqual(["R&D Łódź"]);
  expect(await readWorkbook(file)).toEqual([
    { name: "R&D Łódź", rows: [[], [], [null, "007", 1.5, true, "#REF!", "2026-01-01"]] },
  ]);
});

function declaring(size, level = 6) {
  const zip = Buffer.from(
    zipSync({ part: Uint8Array.from({ length: 2 ** 20 }, (_, index) => index) }, { level }),
  );
  zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
  return zip;
}

test("an archive that is too large, understates its size or is cut short is refused", () => {
  expect(unzipLimited(declaring(2 ** 20)).part.length).toBe(2 ** 20);
  expect(() => unzipLimited(declaring(MAX_UNZIPPED_MEGABYTES * 2 ** 20 + 1, 0))).toThrow(
    /larger than the limit/,
  );
  expect(() => unzipLimited(declaring(10))).toThrow(/more than it declares/);
  expect(() => unzipLimited(declaring(10).subarray(0, 100))).toThrow(/damaged/);
});

test("an archive of something else is not a workbook", async () => {
  const file = { bytes: zipSync({ "a.txt": new Uint8Array(3) }) };
  expect(sheetNamesOf(file)).toEqual([]);
  await expect(readWorkbook(file)).rejects.toThrow(/not an Excel workbook/);
});
