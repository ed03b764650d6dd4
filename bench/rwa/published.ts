/** Circuits carried, as published. Keys are "instance/channels". */

/** Brandão, Noronha and Ribeiro: the flow bound and the mean of ten 600 s runs, at 10, 20 and 30 channels. */
const BRKGA_ROWS: Record<string, number[]> = {
  ATT: [253, 239.8, 359, 333.8, 359, 359],
  ATT2: [895, 887.4, 1298, 1240.8, 1648, 1581.4],
  brasil: [721.5, 680.4, 1080.67, 1030.4, 1241, 1237],
  EON: [285, 281.2, 369, 368.4, 373, 373],
  "NSF.1": [197, 187.7, 278, 272, 284, 284],
  "NSF.3": [195.5, 184.9, 277, 273.3, 285, 285],
  "NSF.12": [264, 252.8, 408, 387.4, 499, 480.7],
  "NSF2.1": [205, 196.7, 282, 282, 284, 284],
  "NSF2.3": [206, 197.4, 284, 280, 285, 285],
  "NSF2.12": [280.33, 267, 427, 408.6, 522, 511.1],
  "dfn-gwin": [874, 834.7, 1519, 1498.6, 1945, 1945],
  "nobel-eu": [346, 336.2, 596, 572.1, 822, 772],
  "nobel-germany": [228, 227.7, 384, 369.9, 489, 467.1],
  norway: [834, 809.7, 1377, 1296.1, 1782, 1675.8],
  giul39: [1561, 1524, 2519, 2430.1, 3307.5, 3140.7],
  sun: [264, 261.1, 502, 460.7, 722, 646],
};

export const BRKGA = new Map(
  Object.entries(BRKGA_ROWS).flatMap(([instance, row]) =>
    [10, 20, 30].map((channels, at) => [
      `${instance}/${channels}`,
      { bound: row[2 * at], mean: row[2 * at + 1] },
    ]),
  ),
);

/** Jaumard and Daryalal, with CPLEX in 427 s or more for CG++, by the id of our method. */
export const COLUMN_GENERATION = new Map<string, Record<string, number>>([
  ["ATT/20", { bound: 359, cg: 328, "cg-plus": 328, "cg-plus-plus": 354, "cg-h-plus": 272 }],
  ["ATT2/113", { bound: 2918, cg: 2856, "cg-plus": 2884, "cg-plus-plus": 2902, "cg-h-plus": 2740 }],
  ["brasil/48", { bound: 1370, cg: 1297, "cg-plus": 1295, "cg-plus-plus": 1317, "cg-h-plus": 1273 }],
  ["germany50/100", { bound: 2306, cg: 2185, "cg-plus": 2197, "cg-plus-plus": 2245, "cg-h-plus": 2099 }],
]);
