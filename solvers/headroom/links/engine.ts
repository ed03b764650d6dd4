import type { StudyEngine } from "../../../model/study";
import { checkLinkHeadroom } from "./check";
import type { LinkHeadroomOptions } from "./description";
import type { LinkHeadroomDetails } from "./details";
import { presentLinkHeadroom } from "./present";
import { solveLinkHeadroom } from "./solve";

export const linkHeadroomEngine: StudyEngine<LinkHeadroomOptions, LinkHeadroomDetails> = {
  solve: async (input, control) => solveLinkHeadroom(input, control),
  check: checkLinkHeadroom,
  present: presentLinkHeadroom,
};
