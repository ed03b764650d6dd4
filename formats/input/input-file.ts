import type { SourceFile } from "../../model/import";
import { type DecodedText, decodeText } from "./decode";
import { isOle } from "./ole";
import { isZip } from "./zip";

const HEAD_CHARACTERS = 65_536;

/** A file as readers see it. Its text is decoded once, and only if a reader asks. */
export class InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Lower case, without the dot. */
  readonly extension: string;
  /** The name without its extension. */
  readonly stem: string;
  private decoded?: DecodedText;

  constructor(
    { name, bytes }: SourceFile,
    private readonly encoding?: string,
  ) {
    const dot = name.lastIndexOf(".");
    this.name = name;
    this.bytes = bytes;
    this.extension = dot > 0 ? name.slice(dot + 1).toLowerCase() : "";
    this.stem = dot > 0 ? name.slice(0, dot) : name;
  }

  /** A zip or OLE container, which has no text of its own. */
  get isPacked(): boolean {
    return isZip(this.bytes) || isOle(this.bytes);
  }

  get text(): string {
    return this.isPacked ? "" : (this.decoded ??= decodeText(this.bytes, this.encoding)).text;
  }

  /** Enough of the text to recognise its format. */
  get head(): string {
    return this.text.slice(0, HEAD_CHARACTERS);
  }

  get guessedEncoding(): string | undefined {
    return this.decoded?.guessedEncoding;
  }

  placeOfLine(line: number): string {
    return `${this.name}, line ${line}`;
  }
}
