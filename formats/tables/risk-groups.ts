/** Collects one file's risk groups: from a row per group, a row per member, or a column of a site or link list. */
import { jsonAsText, jsonIn } from "../../model/json-values";
import { counted } from "../../model/units";
import { looseKey } from "../../model/name-index";
import type { DraftRiskGroup } from "../draft";
import { type Findings, quoted, type WarningKind } from "../findings";
import type { KnownItems } from "./known-items";
import type { TableRecord } from "./records";

const parallelsJoined: WarningKind = (count, examples) =>
  `${counted(count, "risk group member")} named by two sites matched several links, and all of them joined the group (${examples}).`;

export class RiskGroups {
  private readonly byKey = new Map<string, DraftRiskGroup>();

  constructor(
    private readonly known: KnownItems,
    private readonly exact: boolean,
    private readonly findings: Findings,
  ) {}

  items(): DraftRiskGroup[] {
    return [...new Set(this.byKey.values())];
  }

  addRecords(records: readonly TableRecord[]): void {
    let group: DraftRiskGroup | undefined;
    for (const { values, place, attributes } of records) {
      const {
        links = [],
        sites = [],
        members = [],
        a,
        b,
        ...own
      } = values as Partial<DraftRiskGroup> & { members?: string[]; a?: string; b?: string };
      const id = own.id ?? own.name;
      if (id !== undefined) group = this.groupFor(id, place);
      if (!group) {
        this.findings.problem(place, "the row names no risk group");
        continue;
      }
      Object.assign(
        group,
        own,
        { id: group.id },
        attributes && { attributes: { ...group.attributes, ...attributes } },
      );
      if (!this.exact && own.name && !this.byKey.has(looseKey(own.name)))
        this.byKey.set(looseKey(own.name), group);

      for (const site of this.split(sites)) group.sites.push(site);
      for (const link of this.split(links)) this.addLink(group, link, place);
      for (const member of this.split(members)) {
        const [isSite, isLink] = [this.known.isSite(member), this.known.isLink(member)];
        if (isSite && isLink)
          this.findings.problem(
            place,
            `${quoted(member)} is both a site and a link; head the column "Links" or "Sites"`,
          );
        else if (isSite) group.sites.push(member);
        else this.addLink(group, member, place);
      }
      if ((a ?? b) !== undefined && !this.addBetween(group, a ?? "", b ?? "", place))
        this.findings.problem(place, `there is no link between ${quoted(a ?? "")} and ${quoted(b ?? "")}`);
    }
  }

  /** `cells` name the groups that one site or link belongs to. */
  addMember(collection: "links" | "sites", member: string, cells: readonly string[], place: string): void {
    for (const id of cells.flatMap((cell) => cell.split(/[;,|\n]/)).map((part) => part.trim()))
      if (id) this.groupFor(id, place)[collection].push(member);
  }

  private groupFor(id: string, place: string): DraftRiskGroup {
    const key = this.exact ? id : looseKey(id);
    const group = this.byKey.get(key) ?? { id, links: [], sites: [], place };
    this.byKey.set(key, group);
    return group;
  }

  /** By id or name, or as "Lyon - Paris". An unknown one is left for the assembler to report. */
  private addLink(group: DraftRiskGroup, reference: string, place: string): void {
    if (!this.known.isLink(reference) && reference.length < 200) {
      for (const { index, 0: dash } of reference.matchAll(/<?[-–—]+>?|[↔→/]| to /g))
        if (
          this.addBetween(
            group,
            reference.slice(0, index).trim(),
            reference.slice(index + dash.length).trim(),
            place,
          )
        )
          return;
      // The assembler would name the group's first row instead of this one.
      if (place !== group.place) return this.findings.problem(place, `there is no link ${quoted(reference)}`);
    }
    group.links.push(reference);
  }

  private addBetween(group: DraftRiskGroup, a: string, b: string, place: string): boolean {
    const links = this.known.linksBetween(a, b);
    if (links.length > 1) this.findings.warn(parallelsJoined, place);
    for (const link of links) group.links.push(link.id ?? "");
    return links.length > 0;
  }

  /** Commas and spaces separate members only where the whole is not one member, as "Washington, DC" is. */
  private split(cells: readonly string[]): string[] {
    const isKnown = (text: string) => this.known.isLink(text) || this.known.isSite(text);
    const parts = (text: string, separator: RegExp) =>
      text
        .split(separator)
        .map((part) => part.trim())
        .filter(Boolean);
    return cells.flatMap((cell) => {
      const listed = cell.startsWith("[") ? jsonIn(cell) : undefined;
      if (Array.isArray(listed)) return listed.map(jsonAsText);
      if (this.exact) return parts(cell, /;/);
      return parts(cell, /[;|\n]/)
        .flatMap((part) => (isKnown(part) ? part : parts(part, /,/)))
        .flatMap((part) => (!isKnown(part) && parts(part, / /).every(isKnown) ? parts(part, / /) : part));
    });
  }
}
