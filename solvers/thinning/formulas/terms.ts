/** A formula as a sum of terms: the constant 1, the negated loss of a link, or the product of two losses. */
import { arcsAt, linkOf, reverseOf, type Graph, type Path } from "../../graph/graph";
import type { Formula, FormulaShape, Tunnel } from "../problem";

/** `CONSTANT`, a link, or a `pairTerm`. */
export type Term = number;

/** Coefficients by term. */
export type Polynomial = Map<Term, number>;

export interface Route {
  connection: number;
  path: Path;
}

export const routeKey = ({ connection, path }: Route): string => `${connection}:${path.join()}`;

export interface SizedTunnel extends Route {
  nominal: number;
  size: Polynomial;
}

export const CONSTANT: Term = -1;
/** Above any link's number. */
const PAIR_BASE = 2 ** 20;

export const pairTerm = (link: number, laterLink: number): Term => laterLink * PAIR_BASE + link;
export const isPair = (term: Term): boolean => term >= PAIR_BASE;
const laterLinkOf = (pair: Term): number => Math.floor(pair / PAIR_BASE);

/** Tells which terms the formula of a tunnel on `path` may have. */
export function termsInRange(
  graph: Graph,
  range: FormulaShape["range"],
  path: Path,
): (term: Term) => boolean {
  if (range === "all") return () => true;
  const links = new Set(path.map(linkOf));
  if (range === "incident")
    for (const site of new Set(path.flatMap((arc) => [graph.head[arc], graph.head[reverseOf(arc)]])))
      for (const side of [graph.outgoing, graph.incoming])
        for (const arc of arcsAt(side, site)) links.add(linkOf(arc));
  return (term) =>
    isPair(term)
      ? links.has(term % PAIR_BASE) && links.has(laterLinkOf(term))
      : term === CONSTANT || links.has(term);
}

export function addTerm(sum: Polynomial, term: Term, amount: number): Polynomial {
  return sum.set(term, (sum.get(term) ?? 0) + amount);
}

export function addScaled(sum: Polynomial, part: Polynomial, factor: number): Polynomial {
  for (const [term, coefficient] of part) addTerm(sum, term, factor * coefficient);
  return sum;
}

export const scaled = (polynomial: Polynomial, factor: number): Polynomial =>
  addScaled(new Map(), polynomial, factor);

export function scaledTunnel(tunnel: SizedTunnel, factor: number): SizedTunnel {
  return { ...tunnel, nominal: factor * tunnel.nominal, size: scaled(tunnel.size, factor) };
}

export function totalSize(tunnels: readonly SizedTunnel[]): Polynomial {
  const total: Polynomial = new Map();
  for (const { size } of tunnels) addScaled(total, size, 1);
  return total;
}

export function byConnection(tunnels: readonly SizedTunnel[], count: number): SizedTunnel[][] {
  const groups = Array.from({ length: count }, (): SizedTunnel[] => []);
  for (const tunnel of tunnels) groups[tunnel.connection].push(tunnel);
  return groups;
}

export function byLink(tunnels: readonly SizedTunnel[], count: number): SizedTunnel[][] {
  const groups = Array.from({ length: count }, (): SizedTunnel[] => []);
  for (const tunnel of tunnels) for (const arc of tunnel.path) groups[linkOf(arc)].push(tunnel);
  return groups;
}

export function publishedTunnel({ size, ...tunnel }: SizedTunnel): Tunnel {
  const formula: Formula = { constant: size.get(CONSTANT) ?? 0, linear: [], pairs: [] };
  for (const [term, z] of [...size].sort(([a], [b]) => a - b)) {
    if (z === 0 || term === CONSTANT) continue;
    if (isPair(term)) formula.pairs.push({ link: term % PAIR_BASE, other: laterLinkOf(term), z });
    else formula.linear.push({ link: term, z });
  }
  return { ...tunnel, formula };
}
