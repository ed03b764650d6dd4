/** The samples load on first use, so that opening a project never waits for them. */
import type { SampleCard } from "../model/messages";
import type { Network } from "../model/network";
import { sketchOf } from "../model/sketch";
import { countsOf } from "../model/summary";

let cards: Promise<SampleCard[]> | undefined;

export function sampleCards(): Promise<SampleCard[]> {
  return (cards ??= import("../db/samples").then(({ SAMPLES }) =>
    SAMPLES.map((sample) => {
      const { id, title, description } = sample;
      const network = sample.build();
      return { id, title, description, counts: countsOf(network), sketch: sketchOf(network) };
    }),
  ));
}

export async function buildSample(id: string): Promise<Network> {
  return (await import("../db/samples")).findSample(id).build();
}
