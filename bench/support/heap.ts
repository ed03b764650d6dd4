import { GCProfiler, getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { timed, type Timing } from "./measure";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

function heldBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

/** Also the most that the work added to the heap and buffers, garbage included. They are fullest before a collection. */
export async function timedWithHeap<T>(
  work: () => T | Promise<T>,
): Promise<Timing & { value: T; addedBytes: number }> {
  collectGarbage();
  const [before, profiler] = [heldBytes(), new GCProfiler()];
  profiler.start();
  const run = await timed(work);
  const peak = profiler
    .stop()
    .statistics.map(({ beforeGC: { heapStatistics: held } }) => held.usedHeapSize + held.externalMemory)
    .reduce((most, bytes) => Math.max(most, bytes), heldBytes());
  return { ...run, addedBytes: Math.max(0, peak - before) };
}
