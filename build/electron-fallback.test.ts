import path from "node:path";
import { expect, test } from "vitest";
import { checkSha256 } from "./electron-fallback.mjs";
import { scratchFolder } from "./testing/scratch";

const SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

test("an archive is accepted only with the expected hash", async () => {
  const folder = scratchFolder({ good: "abc", altered: "abd" });
  await expect(checkSha256(path.join(folder, "good"), SHA256_OF_ABC)).resolves.toBeUndefined();
  await expect(checkSha256(path.join(folder, "altered"), SHA256_OF_ABC)).rejects.toThrow("Refusing altered");
});
