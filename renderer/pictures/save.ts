import type { Picture } from "../../drawing/svg";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { withEmbeddedFont } from "./embedded-font";

export type PictureFormat = "png" | "svg";

/** Twice the screen's pixels stay sharp on a slide or in print. */
const PNG_SCALE = 2;

async function pngOf({ svg, width, height }: Picture): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([await withEmbeddedFont(svg)], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
    canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function savePicture(name: string, format: PictureFormat, picture: Picture): Promise<void> {
  const file = format === "png" ? await pngOf(picture) : new Blob([picture.svg]);
  const bytes = new Uint8Array(await file.arrayBuffer());
  showSaved(await attempt("Could not save the picture", "picture.save", { name, format, bytes }));
}
