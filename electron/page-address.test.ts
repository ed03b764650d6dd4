import { resolve } from "node:path";
import { expect, test } from "vitest";
import { fileAt, isOwnAddress, pageAddress } from "./page-address";

const BUILT = "spanwise://app/index.html";

test("a development server is honoured only on this machine", () => {
  expect(pageAddress("http://127.0.0.1:5173/").href).toBe("http://127.0.0.1:5173/");
  for (const address of [
    "",
    "file:///page.html",
    "http://localhost.invalid/",
    "http://localhost@other.invalid/",
  ])
    expect(pageAddress(address).href).toBe(BUILT);
});

test("only the page's own scheme, host and port are its own", () => {
  const own = (page, addresses) => addresses.map((address) => isOwnAddress(address, new URL(page)));
  expect(own(BUILT, ["spanwise://app/x.js", "spanwise://other/", "http://app/", "file:///", "?"])).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(own("http://localhost:5173", ["ws://localhost:5173/", "http://localhost:5174/"])).toEqual([
    true,
    false,
  ]);
});

test("no address names a file outside the folder", () => {
  const folder = resolve("app", "renderer");
  expect(fileAt("spanwise://app/assets/a%20b.js?v=1", folder)).toBe(resolve(folder, "assets", "a b.js"));
  for (const path of ["..%2fmain.js", "a/..%2F..%2Frenderer-old/x", "%"])
    expect(fileAt(`spanwise://app/${path}`, folder)).toBeUndefined();
});
