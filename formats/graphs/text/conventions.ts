/** What the research text formats leave unsaid. */
import { MAX_CHANNELS } from "../../../model/network";
import type { Draft } from "../../draft";
import { type Findings, quoted } from "../../findings";

export function warnOfUnitlessLengths({ links }: Draft, fileName: string, findings: Findings): void {
  if (links.some((link) => link.lengthKm !== undefined))
    findings.warn(`${fileName} states no unit for its link lengths, which were read as km.`);
}

/** A number of wavelengths holds for every link. */
export function setChannels(draft: Draft, word: string, place: string, findings: Findings): void {
  const channels = /^\d+$/.test(word) ? Number(word) : 0;
  if (channels >= 1 && channels <= MAX_CHANNELS) draft.settings = { defaultChannels: channels };
  else
    findings.problem(
      place,
      `the number of wavelengths is ${quoted(word)}; it must be a whole number from 1 to ${MAX_CHANNELS}`,
    );
}
