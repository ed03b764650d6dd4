import type { SourceFile } from "../../model/import";
import { type DecodedText, decodeText } from "./decode";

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

  constructor({ name, bytes }: SourceFile) {
    const dot = name.lastIndexOf(".");
    this.name = name;
    this.bytes = bytes;
    this.extension = dot > 0 ? name.slice(dot + 1).toLowerCase() : "";
    this.stem = dot > 0 ? name.slice(0, dot) : name;
  }

  get text(): string {
    return (this.decoded ??= decodeText(this.bytes)).text;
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
