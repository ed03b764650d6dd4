import { bestKnown, isDataPresent, loadInstance } from "./instances";
import { goalOf, inSeconds, isComplete, printHeader, printRow, run, scoreOf, type Suite } from "./run";

const suiteOf =
  (title: string, files: RegExp, ownSeconds: number): Suite =>
  async ({ data, filter, seconds = ownSeconds }) => {
    if (!isDataPresent(data)) return;
    printHeader(
      `${title}: fewest channels, ${seconds} s each`,
      ...[
        "Instance",
        "Circuits",
        "First fit",
        "Spanwise",
        "Our bound",
        "Published bound",
        "Best checked",
        "Leaderboard",
        "Time",
      ],
    );
    const rows: number[][] = [];
    const tally = { optimal: 0, better: 0, worse: 0, seconds: 0 };
    for (const known of bestKnown(data)) {
      if (!files.test(known.network_file) || !filter.test(known.instance)) continue;
      const network = await loadInstance(data, known.instance);
      const baseline = await run(network, goalOf(), seconds, "first-fit");
      const ours = await run(network, goalOf(), seconds);
      if (!isComplete(ours)) throw new Error(`The plan for ${known.instance} leaves circuits out.`);
      const published = [known.lower_bound, known.best_with_checked_solution, known.best_leaderboard];
      printRow(
        known.instance,
        known.requests,
        scoreOf(baseline),
        ours.objective,
        ours.bound,
        ...published,
        inSeconds(ours.seconds),
      );
      rows.push([known.requests, baseline.objective, ours.objective, ours.bound, ...published]);
      tally.optimal += Number(ours.status === "optimal");
      tally.better += Number(ours.objective < known.best_with_checked_solution);
      tally.worse += Number(ours.objective > known.best_with_checked_solution);
      tally.seconds += ours.seconds;
    }
    if (rows.length === 0) return;
    printRow(
      "**Total**",
      ...rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0)),
      inSeconds(tally.seconds),
    );
    console.log(
      `\nProven optimal: ${tally.optimal} of ${rows.length}. Fewer channels than the best checked solution: ${tally.better}; more: ${tally.worse}.`,
    );
  };

export const setW = suiteOf("Set W", /^W\//, 10);
export const setsYZ = suiteOf("Sets Y and Z", /^[YZ]\//, 60);
