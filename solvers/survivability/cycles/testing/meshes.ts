import { makeNetwork } from "../../../../model/network";
import { randomIndex, seededRandom } from "../../../../model/random";

/** A ring with random chords, parallel ones among them. No two routes cost the same, and km differ from costs. */
export function randomMesh(seed, { sites = 5, links = 8, demands = 4, channels = undefined } = {}) {
  const random = seededRandom(seed);
  const ends = (a, step) => ({ a: `S${a}`, b: `S${(a + step) % sites}` });
  const anyEnds = () => ends(randomIndex(random, sites), 1 + randomIndex(random, sites - 1));
  return makeNetwork({
    sites: Array.from({ length: sites }, (_, index) => ({ id: `S${index}` })),
    links: Array.from({ length: links }, (_, index) => ({
      id: `L${index}`,
      ...(index < sites ? ends(index, 1) : anyEnds()),
      cost: 1 + 9 * random(),
      lengthKm: 10 + randomIndex(random, 90),
      channels,
    })),
    demands: Array.from({ length: demands }, (_, index) => ({
      id: `D${index}`,
      ...anyEnds(),
      gbps: 100 * (1 + randomIndex(random, 2)),
    })),
  });
}
