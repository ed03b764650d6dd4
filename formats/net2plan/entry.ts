import type { Attributes } from "../../model/network";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { plainNumber } from "../input/lines";
import { statedNumber } from "../input/stated-number";
import { children, type XmlElement } from "../input/xml";

/** Net2Plan's own numbering, which says nothing that the id does not. */
const GENERATED_NAME = /^(?:Link|Demand|Srg)-\d+$/;

/** A node, link, demand or risk group. Where several attribute names are given, they are those of each generation. */
export class Entry {
  constructor(
    readonly element: XmlElement,
    readonly id: string,
    private readonly place: string,
    private readonly findings: Findings,
  ) {}

  identity(): { place: string; id: string; name?: string } {
    const name = this.text(["name"]);
    return { place: this.place, id: this.id, name: name && !GENERATED_NAME.test(name) ? name : undefined };
  }

  required(...names: string[]): string | undefined {
    const text = this.text(names);
    if (!text) this.findings.problem(this.place, `this <${this.element.name}> has no "${names[0]}"`);
    return text;
  }

  number(...names: string[]): number | undefined {
    return statedNumber(this.text(names), names[0], this.place, this.findings);
  }

  /** The user's attributes, with those `figures` that are not zero. "$$$" opens Net2Plan's internal ones. */
  attributes(figures: Record<string, number | undefined> = {}): Attributes | undefined {
    const entries: [string, Attributes[string]][] = [];
    for (const [name, value] of Object.entries(figures)) if (value) entries.push([name, value]);
    const description = this.text(["description"]);
    if (description) entries.push(["description", description]);
    if (this.text(["isUp"]) === "false") entries.push(["down in Net2Plan", true]);
    for (const { attributes } of children(this.element, "attribute")) {
      const { key, value } = attributes;
      if (!key || !value || key.startsWith("$$$")) continue;
      entries.push([key, String(plainNumber(value)) === value ? Number(value) : value]);
    }
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  private text(names: readonly string[]): string | undefined {
    return names.map((name) => this.element.attributes[name]?.trim()).find(Boolean);
  }
}

/** Unversioned files have no ids: they refer to an element by its position, from 0. */
export function entriesOf(elements: readonly XmlElement[], file: InputFile, findings: Findings): Entry[] {
  return elements.map(
    (element, index) =>
      new Entry(
        element,
        element.attributes.id?.trim() || String(index),
        file.placeOfLine(element.line),
        findings,
      ),
  );
}
