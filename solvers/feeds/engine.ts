import type { StudyEngine } from "../../model/study";
import { checkFeeds } from "./check";
import type { FeedsOptions } from "./description";
import type { FeedsDetails } from "./details";
import { presentFeeds } from "./present";
import { solveFeeds } from "./solve";

export const feedsEngine: StudyEngine<FeedsOptions, FeedsDetails> = {
  solve: async (input, control) => solveFeeds(input, control),
  check: checkFeeds,
  present: presentFeeds,
};
