/** A sum of submodular terms over sites 0 … n − 1, in whole numbers. Every term costs nothing on the empty set. */

export type Term = { sites: number[] } & (
  | {
      kind: "table";
      /** By the bit mask of the chosen members. */
      costs: number[];
    }
  | {
      kind: "count";
      /** By the number of chosen members; concave. */
      costs: number[];
    }
  | {
      kind: "two-group";
      /** The members before this position are the first group. */
      split: number;
      /** Per chosen member of each group. */
      each: [number, number];
      /** Taken off per chosen pair across the groups. */
      reward: number;
    }
);

export interface CostSum {
  own: number[];
  terms: Term[];
}

/** By site: 1 if it is chosen. */
export type Choice = Uint8Array;

/** In a partial choice, a site that is still to be decided. */
export const OPEN = 2;

export const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

function countChosen(sites: readonly number[], choice: Choice): number {
  return sites.reduce((count, site) => count + Number(choice[site] === 1), 0);
}

function maskOf(sites: readonly number[], choice: Choice): number {
  return sites.reduce((mask, site, member) => mask | (Number(choice[site] === 1) << member), 0);
}

export function termCost(term: Term, choice: Choice): number {
  if (term.kind === "table") return term.costs[maskOf(term.sites, choice)];
  const count = countChosen(term.sites, choice);
  if (term.kind === "count") return term.costs[count];
  const first = countChosen(term.sites.slice(0, term.split), choice);
  return term.each[0] * first + (term.each[1] - term.reward * first) * (count - first);
}

export function totalCost({ own, terms }: CostSum, choice: Choice): number {
  const alone = own.reduce((total, cost, site) => (choice[site] === 1 ? total + cost : total), 0);
  return terms.reduce((total, term) => total + termCost(term, choice), alone);
}

/** A slot is one member of one term; they are numbered through the terms in order. */
export function slotCount({ terms }: CostSum): number {
  return terms.reduce((count, { sites }) => count + sites.length, 0);
}

/** The amounts that define the sum. */
export function amountsOf({ own, terms }: CostSum): number[] {
  return own.concat(
    terms.flatMap((term) => (term.kind === "two-group" ? [...term.each, term.reward] : term.costs)),
  );
}

/** `rescale` must be linear. */
export function rescaled({ own, terms }: CostSum, rescale: (amount: number) => number): CostSum {
  return {
    own: own.map(rescale),
    terms: terms.map((term) =>
      term.kind === "two-group"
        ? { ...term, each: [rescale(term.each[0]), rescale(term.each[1])], reward: rescale(term.reward) }
        : { ...term, costs: term.costs.map(rescale) },
    ),
  };
}

export interface Part {
  sum: CostSum;
  /** Where its sites and slots are in the whole. */
  sites: number[];
  slots: number[];
}

/** What the open sites add to the cost of the chosen ones. */
export function openPart({ own, terms }: CostSum, partial: Choice): Part {
  const sites = [...own.keys()].filter((site) => partial[site] === OPEN);
  const renumbered = new Int32Array(own.length);
  sites.forEach((site, index) => (renumbered[site] = index));
  const part: Part = { sum: { own: sites.map((site) => own[site]), terms: [] }, sites, slots: [] };
  let firstSlot = 0;
  for (const term of terms) {
    const open: number[] = [];
    term.sites.forEach((site, member) => partial[site] === OPEN && open.push(member));
    for (const member of open) part.slots.push(firstSlot + member);
    const members = open.map((member) => renumbered[term.sites[member]]);
    if (open.length > 0) part.sum.terms.push(openTerm(term, partial, open, members));
    firstSlot += term.sites.length;
  }
  return part;
}

function openTerm(term: Term, partial: Choice, open: number[], sites: number[]): Term {
  if (open.length === term.sites.length) return { ...term, sites };
  if (term.kind === "two-group") {
    const { split, reward, each } = term;
    const first = countChosen(term.sites.slice(0, split), partial);
    const second = countChosen(term.sites, partial) - first;
    return {
      ...term,
      sites,
      split: open.filter((member) => member < split).length,
      each: [each[0] - reward * second, each[1] - reward * first],
    };
  }
  let entries: number[];
  if (term.kind === "count") {
    const chosen = countChosen(term.sites, partial);
    entries = Array.from({ length: open.length + 1 }, (_, more) => chosen + more);
  } else {
    entries = [maskOf(term.sites, partial)];
    for (const member of open) entries = entries.concat(entries.map((mask) => mask | (1 << member)));
  }
  return { ...term, sites, costs: entries.map((entry) => term.costs[entry] - term.costs[entries[0]]) };
}
