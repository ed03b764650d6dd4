/** pdfmake counts only the items that it has drawn. The callbacks of tables and pictures show where else it is. */
import type { Content, ContentSvg, ContentTable, CustomTableLayout } from "pdfmake/interfaces";
import type { OnProgress } from "../document";

type LaidOutTable = Omit<ContentTable, "layout"> & { layout: CustomTableLayout };

export function followProgress(content: Content[], onProgress: OnProgress): void {
  const nodes = content.flatMap(unstacked);
  followLayout(nodes.filter(isLaidOutTable), onProgress);
  followPictures(nodes.filter(isPicture), onProgress);
}

function followLayout(tables: LaidOutTable[], onProgress: OnProgress): void {
  const total = tables.reduce((rows, { table }) => rows + table.body.length, 0);
  let rowsBefore = 0;
  for (const node of tables) {
    const [start, { paddingTop }] = [rowsBefore, node.layout];
    rowsBefore += node.table.body.length;
    node.layout = {
      ...node.layout,
      paddingTop(row, table) {
        onProgress("Laying out the pages", (start + row) / total);
        return paddingTop?.(row, table) ?? 0;
      },
    };
  }
}

/** A large map takes seconds, yet is one item. */
function followPictures(pictures: ContentSvg[], onProgress: OnProgress): void {
  pictures.forEach((picture, index) => {
    const colorCallback = (colour: unknown) => {
      onProgress(`Drawing picture ${index + 1} of ${pictures.length}`);
      return colour;
    };
    Object.assign(picture, { options: { colorCallback } });
  });
}

function unstacked(node: Content): Content[] {
  return typeof node === "object" && "stack" in node && node.stack ? node.stack.flatMap(unstacked) : [node];
}

function isLaidOutTable(node: Content): node is LaidOutTable {
  return typeof node === "object" && "table" in node && "layout" in node && typeof node.layout === "object";
}

function isPicture(node: Content): node is ContentSvg {
  return typeof node === "object" && "svg" in node;
}
