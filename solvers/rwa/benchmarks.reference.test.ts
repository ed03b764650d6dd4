import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { importNetwork } from "../../formats/import";
import { rwaEngine } from "./engine";
import { FEWEST, inputOf, plan } from "./testing/run";

const dataPath = (path) => join(process.env.SPANWISE_DATA, path);
const readText = (path) => readFileSync(dataPath(path), "utf8");

async function load(paths, options = {}) {
  const files = paths.map((path) => ({ name: basename(path), bytes: readFileSync(dataPath(path)) }));
  return (await importNetwork(files, options)).network;
}

function filesOf(instance) {
  const folder = `rwa/${/^[YZ]\./.test(instance) ? instance[0] : "W"}`;
  return [`${folder}/${instance.replace(/\.\d+(_seed=\d)?$/, "$1")}.net`, `${folder}/${instance}.trf`];
}

/** A published solution as one of our results, with no bound. */
function published(instance, network) {
  const text = readText(`rwa/solutions/${instance}.json`);
  const { traOut } = JSON.parse(text.slice(text.lastIndexOf("{", text.indexOf('"traOut"'))));
  const requests = readText(filesOf(instance)[1]).trim().split(/\s+/).slice(1);
  const demands = new Map(network.demands.map(({ id, a, b }) => [`${a} ${b}`, { id, circuits: 0 }]));
  const links = new Map(
    network.links.flatMap(({ id, a, b }) => [
      [`${a} ${b}`, id],
      [`${b} ${a}`, id],
    ]),
  );
  const channels = [...new Set(traOut.map(({ wave }) => wave))];
  const lightpaths = traOut.map(({ ID, wave, path }) => {
    const demand = demands.get(`${requests[2 * ID]} ${requests[2 * ID + 1]}`);
    const route = path.slice(1).map((site, hop) => links.get(`${path[hop]} ${site}`));
    return {
      demand: demand.id,
      circuit: demand.circuits++,
      role: "working",
      links: route,
      channel: channels.indexOf(wave),
    };
  });
  const count = lightpaths.length;
  return {
    status: "feasible",
    objective: channels.length,
    bound: null,
    plan: {
      lightpaths,
      blocked: [],
      defaultChannels: channels.length > network.defaultChannels ? channels.length : undefined,
    },
    details: { circuitsAsked: count, circuitsGranted: count, channelsUsed: channels.length, linkPrices: [] },
  };
}

describe("published solutions", () => {
  const instances = readdirSync(dataPath("rwa/solutions")).map((name) => basename(name, ".json"));

  test.each(instances)("%s is accepted, and corrupted copies are not", async (instance) => {
    const network = await load(filesOf(instance));
    const problemsAfter = (change) => {
      const solution = published(instance, network);
      change(solution.plan.lightpaths, solution);
      return rwaEngine.check(inputOf(network, FEWEST), solution).problems.join("\n");
    };
    expect(problemsAfter(() => {})).toBe("");
    expect(problemsAfter((lightpaths) => lightpaths.pop())).toMatch(/asks for/);
    expect(problemsAfter((lightpaths) => lightpaths[0].links.pop())).toMatch(/does not end at/);
    expect(problemsAfter((lightpaths) => lightpaths.forEach((path) => (path.channel ||= 1)))).toMatch(
      /already taken/,
    );
    expect(
      problemsAfter((_, claim) => Object.assign(claim, { status: "optimal", bound: claim.objective })),
    ).toMatch(/do not prove/);
  });
});

describe("known optima", () => {
  const POLLS = 10_000;

  test.each([
    ["brasil", 48, 1370],
    ["ATT", 20, 359],
    ["ATT2", 113, 2918],
  ])("%s at %i channels carries all %i", async (instance, channels, objective) => {
    expect(await plan(await load(filesOf(instance)), { channels }, POLLS)).toMatchObject({
      status: "optimal",
      objective,
    });
  });

  test.each(
    Object.entries({
      ATT: 20,
      ATT2: 113,
      brasil: 48,
      EON: 22,
      "NSF.1": 22,
      "NSF.3": 22,
      "NSF.12": 38,
      "NSF2.1": 21,
      "NSF2.3": 21,
      "NSF2.12": 35,
    }),
  )("%s needs %i channels", async (instance, objective) => {
    expect(await plan(await load(filesOf(instance)), FEWEST, POLLS)).toMatchObject({
      status: "optimal",
      objective,
    });
  });

  test("germany50, one-way at 100 channels, meets its bound", async () => {
    const network = await load(["sndlib/germany50.txt"], { unit: "channels", direction: "one-way" });
    expect(await plan(network, { channels: 100 }, POLLS)).toMatchObject({
      status: "optimal",
      objective: 2306,
    });
  });
});
