import type { Collection } from "../../model/network";

export const COLLECTION_TITLES: Record<Collection, string> = {
  sites: "Sites",
  links: "Links",
  demands: "Demands",
  riskGroups: "Risk groups",
};
