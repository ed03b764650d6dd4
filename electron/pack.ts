import { promisify } from "node:util";
import { constants, gzip } from "node:zlib";
import { stringifyInSteps } from "../model/json-steps";
import { pack, type Packed, type Parcel } from "../model/parcel";
import { paced } from "../model/steps";

const compress = promisify(gzip);

/** A network's lists never change, and go to the page, the analysis process and every job. */
const packedLists = new WeakMap<object, Packed>();

/** Sending ten megabytes holds up a process for a fifth of a second, while gzip works beside it. */
export function packSmall<Value>(value: Parcel<Value>): Promise<Parcel<Value>> {
  return pack<Value>(value, async (list) => {
    const packed = packedLists.get(list) ?? {
      json: await compress(await paced(stringifyInSteps(list)), {
        level: constants.Z_BEST_SPEED,
        chunkSize: 1 << 20,
      }),
      isGzipped: true,
    };
    packedLists.set(list, packed);
    return packed;
  });
}
