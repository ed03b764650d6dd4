import { printable } from "../../drawing/text";
import { hasGlyph } from "./fonts";

const PLACEHOLDER = "□";
const MAX_EXAMPLES = 3;
const BEYOND_ASCII = /[^\n -~]/gu;

/** Puts a placeholder where the font has no letter, and remembers examples. */
export class Lettering {
  private readonly examples = new Set<string>();

  readonly text = (typed: string): string =>
    printable(typed)
      .normalize("NFC")
      .replaceAll("\t", " ")
      .replace(/[^ \n]+/g, (word) =>
        word.replace(BEYOND_ASCII, (character) => {
          if (/\p{Default_Ignorable_Code_Point}/u.test(character)) return "";
          if (hasGlyph(character)) return character;
          if (this.examples.size < MAX_EXAMPLES) this.examples.add(Array.from(word).slice(0, 20).join(""));
          return PLACEHOLDER;
        }),
      );

  svg(markup: string): string {
    // Entities stay apart from the words, so that an example never holds one.
    return markup.replace(/(?<=>)[^<]+(?=<\/text>)/g, (content) =>
      content.replace(/&\w+;|[^&]+/g, this.text),
    );
  }

  /** Nothing, if all could be shown. */
  warning(): string | undefined {
    if (this.examples.size === 0) return undefined;
    const examples = [...this.examples].map((example) => `“${example}”`).join(", ");
    return `PDF reports have Latin, Greek and Cyrillic letters only. Other characters, as in ${examples}, appear as ${PLACEHOLDER}. HTML and Excel reports show them.`;
  }
}
