import { isDataPresent, loadInstance } from "./instances";
import { BRKGA, COLUMN_GENERATION } from "./published";
import { gapPercent, goalOf, inSeconds, percent, printHeader, printRow, run, type Settings } from "./run";

type Case = { name: string; bound: number; published: number };

export async function traffic(settings: Settings): Promise<void> {
  if (!isDataPresent(settings.data)) return;
  const genetic = [...BRKGA].map(([name, { bound, mean }]) => ({ name, bound, published: mean }));
  await printCases("BRKGA mean", genetic, settings);
  const columns = [...COLUMN_GENERATION].map(([name, row]) => ({
    name,
    bound: row.bound,
    published: row["cg-plus-plus"],
  }));
  await printCases("CG++", columns, settings);
}

async function printCases(
  rival: string,
  all: Case[],
  { data, filter, seconds = 10 }: Settings,
): Promise<void> {
  const cases = all.filter(({ name }) => filter.test(name));
  if (cases.length === 0) return;
  printHeader(
    `Most traffic beside the published ${rival}, ${seconds} s each`,
    ...["Instance/channels", "First fit", rival, "Spanwise", "Our bound", "Published bound", "Gap", "Time"],
  );
  const gaps = { baseline: 0, published: 0, ours: 0, proven: 0 };
  let ahead = 0;
  for (const { name, bound, published } of cases) {
    const [instance, channels] = name.split("/");
    const network = await loadInstance(data, instance);
    const baseline = await run(network, goalOf(Number(channels)), seconds, "first-fit");
    const ours = await run(network, goalOf(Number(channels)), seconds);
    const gap = gapPercent(ours.objective, bound);
    printRow(
      name,
      baseline.objective,
      published,
      ours.objective,
      ours.bound,
      bound,
      percent(gap),
      inSeconds(ours.seconds),
    );
    gaps.baseline += gapPercent(baseline.objective, bound) / cases.length;
    gaps.published += gapPercent(published, bound) / cases.length;
    gaps.ours += gap / cases.length;
    gaps.proven += gapPercent(ours.objective, ours.bound) / cases.length;
    ahead += Number(ours.objective > published || ours.status === "optimal");
  }
  printRow(
    "**Mean gap to the published bound**",
    ...[gaps.baseline, gaps.published, gaps.ours].map(percent),
    "",
    "",
    "",
    "",
  );
  console.log(
    `\nAbove the published figure, or proven optimal: ${ahead} of ${cases.length}. Mean gap to our own bound: ${percent(gaps.proven)}.`,
  );
}
