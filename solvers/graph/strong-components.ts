import { arcsAt, reverseOf, type Graph } from "./graph";

/** By site: one site that stands for all those that it both reaches and is reached from. Kosaraju's two searches. */
export function strongComponents({ siteCount, head, outgoing, incoming }: Graph): Int32Array {
  const [finished, isSeen, nextArc] = [[] as number[], new Uint8Array(siteCount), outgoing.first.slice()];
  for (let root = 0; root < siteCount; root++)
    for (const stack = isSeen[root] ? [] : [root]; stack.length > 0;) {
      const site = stack.at(-1)!;
      isSeen[site] = 1;
      if (nextArc[site] === outgoing.first[site + 1]) finished.push(stack.pop()!);
      else {
        const next = head[outgoing.arcs[nextArc[site]++]];
        if (!isSeen[next]) stack.push(next);
      }
    }

  const componentOf = new Int32Array(siteCount).fill(-1);
  for (const root of finished.reverse()) {
    if (componentOf[root] >= 0) continue;
    componentOf[root] = root;
    const queue = [root];
    for (const site of queue)
      for (const arc of arcsAt(incoming, site)) {
        const tail = head[reverseOf(arc)];
        if (componentOf[tail] >= 0) continue;
        componentOf[tail] = root;
        queue.push(tail);
      }
  }
  return componentOf;
}
