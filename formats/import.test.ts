import { expect, test } from "vitest";
import { importNetwork } from "./import";
import { MAX_FILE_MEGABYTES } from "./limits";
import { file, importOne, refusal, sndlib, SWISS_NODES } from "./testing/files";

test("content decides the format, whatever the extension", async () => {
  const { files, network, warnings } = await importOne(
    "swiss.json",
    Buffer.from(sndlib({ nodes: SWISS_NODES }), "latin1"),
  );
  expect(files[0].format).toBe("SNDlib native");
  expect(network.sites[1].id).toBe("Genève");
  expect(warnings).toEqual([expect.stringMatching(/swiss.json was read as windows-1252/)]);
});

test("every unreadable file is named", async () => {
  const huge = file("c.json", new Uint8Array(MAX_FILE_MEGABYTES * 2 ** 20 + 1));
  expect(await refusal(importNetwork([file("a.txt", " \n"), file("b.txt", "Dear all,"), huge], {}))).toEqual([
    "a.txt: the file is empty",
    expect.stringMatching(/^b.txt: this is not a format that Spanwise reads/),
    "c.json: the file is larger than the limit of 256 MB",
  ]);
});

test("problems beyond the first thousand are counted", async () => {
  const lines = await refusal(importOne("a.net", `2 1200\n${"0 9\n".repeat(1200)}`));
  expect([lines.length, lines.at(-1)]).toEqual([1001, "200 further problems not listed."]);
});
