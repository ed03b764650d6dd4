import { formatNumber } from "../../model/units";

export interface Timing {
  wallMs: number;
  /** Of all the process's threads. A busy machine changes it less than it does the wall time. */
  cpuMs: number;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<Timing & { value: T }> {
  const [startMs, startCpu] = [performance.now(), process.cpuUsage()];
  const value = await work();
  const { user, system } = process.cpuUsage(startCpu);
  return { value, wallMs: performance.now() - startMs, cpuMs: (user + system) / 1000 };
}

export function formatMs(ms: number): string {
  return ms < 1000 ? `${formatNumber(ms)} ms` : `${formatNumber(ms / 1000)} s`;
}

export function formatTiming({ wallMs, cpuMs }: Timing): string {
  return `${formatMs(wallMs)} (CPU ${formatMs(cpuMs)})`;
}

/** The most that this process has held so far. */
export function peakMegabytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

export function printPeakMemory(): void {
  console.log(`\nPeak memory: ${peakMegabytes()} MB`);
}
