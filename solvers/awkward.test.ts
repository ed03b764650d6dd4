import { describe, expect, test } from "vitest";
import { InputError } from "../model/errors";
import { STUDIES } from "./descriptions";
import { AWKWARD_NETWORKS } from "./testing/awkward-networks";
import { runStudy } from "./testing/run-study";

async function expectAnswerOrRefusal(study, network, request) {
  try {
    const { view } = await runStudy(study, network, { polls: 300, ...request });
    const texts = [view.sentence, ...view.notes, ...view.figures.map(({ value }) => value)];
    expect(texts.join("\n")).not.toMatch(/NaN|undefined|Infinity/);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

describe.each(STUDIES)("$id gives a checked answer or a clear refusal", ({ id }) => {
  test.each(Object.keys(AWKWARD_NETWORKS))("with %s", (name) =>
    expectAnswerOrRefusal(id, AWKWARD_NETWORKS[name]),
  );
});

// Each method on every network takes too long for every run of the tests.
const isThorough = process.env.SPANWISE_SLOW === "1";
const OTHER_METHODS = STUDIES.flatMap(({ id, methods }) => methods.slice(1).map((method) => [id, method.id]));

describe.runIf(isThorough).each(OTHER_METHODS)("so does %s by %s", (id, method) => {
  test.each(Object.keys(AWKWARD_NETWORKS))("with %s", (name) =>
    expectAnswerOrRefusal(id, AWKWARD_NETWORKS[name], { method }),
  );
});

test.each(["compact", "compact-polytope"])("thinning by %s serves tiny volumes", async (method) => {
  const { objective } = await runStudy("thinning", AWKWARD_NETWORKS["tiny volumes"], { method });
  expect(objective).toBeGreaterThan(0);
});

test("restorable flow has no expected cost where repairs take all the time", async () => {
  const run = runStudy("protection", AWKWARD_NETWORKS["huge lengths"], {
    method: "restorable-approximation",
  });
  await expect(run).rejects.toThrow(/repairs along one of its routes add up to more than all the time/);
});
