import path from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { chooseElectron, chooseOfficialElectron } from "./electron-choice.mjs";
import { scratchFolder } from "./testing/scratch";

const official = vi.hoisted(() => ({
  ensureOfficialElectron: vi.fn(),
  isOfficialInstalled: vi.fn(),
  officialVersion: vi.fn(),
}));
vi.mock("./electron-official.mjs", () => official);
vi.mock("./progress.mjs", async (original) => ({ ...(await original()), say() {} }));

const FALLBACK = { kind: "fallback" };
const OFFICIAL = { kind: "folder", folder: "official" };

beforeEach(() => {
  vi.resetAllMocks();
  vi.stubEnv("XDG_CACHE_HOME", scratchFolder());
  vi.stubEnv("SPANWISE_ELECTRON", "");
  official.officialVersion.mockReturnValue("45.0.0");
  official.ensureOfficialElectron.mockRejectedValue(new Error("unreachable"));
});
afterEach(() => vi.unstubAllEnvs());

test("a failed download falls back and is not tried again until the version changes", async () => {
  expect(await chooseElectron(true)).toEqual(FALLBACK);
  expect(await chooseElectron(true)).toEqual(FALLBACK);
  expect(official.ensureOfficialElectron).toHaveBeenCalledOnce();

  official.officialVersion.mockReturnValue("46.0.0");
  official.ensureOfficialElectron.mockResolvedValue("official");
  expect(await chooseElectron(true)).toEqual(OFFICIAL);
});

test("asking for the official one tries again, never falls back, and on success forgets the failure", async () => {
  await chooseElectron(true);
  vi.stubEnv("SPANWISE_ELECTRON", "official");
  await expect(chooseElectron(true)).rejects.toThrow("unreachable");

  official.ensureOfficialElectron.mockResolvedValue("official");
  await chooseElectron(true);
  vi.stubEnv("SPANWISE_ELECTRON", "");
  expect(await chooseElectron(true)).toEqual(OFFICIAL);
});

test("on a platform with no fallback the error says what to set", async () => {
  await expect(chooseElectron(false)).rejects.toThrow(/unreachable.*ELECTRON_MIRROR/);
});

test("choosing the fallback or a folder downloads nothing", async () => {
  vi.stubEnv("SPANWISE_ELECTRON", "fallback");
  expect(await chooseElectron(true)).toEqual(FALLBACK);
  vi.stubEnv("INIT_CWD", path.resolve("/home"));
  vi.stubEnv("SPANWISE_ELECTRON", "mine");
  expect(await chooseElectron(true)).toEqual({ kind: "folder", folder: path.resolve("/home/mine") });
  expect(official.ensureOfficialElectron).not.toHaveBeenCalled();
});

test("installers get the official Electron or an error, whatever else is chosen or remembered", async () => {
  await chooseElectron(true);
  await expect(chooseOfficialElectron()).rejects.toThrow(/official Electron only.*unreachable.*dist:dir/);

  official.ensureOfficialElectron.mockResolvedValue("official");
  expect(await chooseOfficialElectron()).toEqual(OFFICIAL);
  for (const other of ["fallback", "some/folder"]) {
    vi.stubEnv("SPANWISE_ELECTRON", other);
    await expect(chooseOfficialElectron()).rejects.toThrow(`SPANWISE_ELECTRON is "${other}"`);
  }
});
