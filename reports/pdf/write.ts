import pdfmake from "pdfmake";
import type { OnProgress, ReportDocument, WriteReport } from "../document";
import { checkLogo } from "../logo";
import { COLOURS } from "../reading";
import { blocksContent, STYLES } from "./blocks";
import { FACES } from "./fonts";
import { chapterTitle, contents, cover, footer } from "./frame";
import { Lettering } from "./lettering";
import { PAGE } from "./page";
import { followProgress } from "./progress";

// pdfmake's types leave out its file system in memory.
const { sharedVirtualfs } = pdfmake as unknown as {
  sharedVirtualfs: { writeFileSync(name: string, bytes: Buffer): void };
};
for (const [name, { bytes }] of Object.entries(FACES)) sharedVirtualfs.writeFileSync(name, bytes);
pdfmake.setFonts({ Inter: { normal: "normal", bold: "bold", italics: "normal", bolditalics: "bold" } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => false);

export const writePdfReport = (async (
  document: ReportDocument,
  warn: (message: string) => void,
  onProgress: OnProgress = () => undefined,
): Promise<Uint8Array> => {
  const { title, author, subject, generator, logo, chapters } = document;
  if (logo) checkLogo(logo);
  const lettering = new Lettering();
  onProgress("Measuring text and pictures");
  const content = [
    ...cover(document, lettering),
    ...contents(document, lettering),
    ...chapters.flatMap((chapter, index) => [
      ...chapterTitle(chapter.title, index, lettering),
      ...blocksContent(chapter.blocks, lettering),
    ]),
  ];
  followProgress(content, onProgress);
  pdfmake.setProgressCallback((fraction) => onProgress("Drawing the pages", fraction));
  const pdf = pdfmake.createPdf({
    info: { title, author, subject, creator: generator },
    language: "en-GB",
    pageSize: "A4",
    pageMargins: [PAGE.side, PAGE.top, PAGE.side, PAGE.bottom],
    defaultStyle: { font: "Inter", fontSize: 9.5, lineHeight: 1.2, color: COLOURS.ink },
    styles: STYLES,
    footer: footer(document, lettering),
    content,
  });
  const bytes = await pdf.getBuffer();
  const warning = lettering.warning();
  if (warning) warn(warning);
  return bytes;
}) satisfies WriteReport;
