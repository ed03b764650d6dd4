import { FamilyError, nodesUpTo } from "../oracle";

/**
 * Nested groups as a tree. Its vertices are the nodes, then the groups from small to large, then a root, so
 * each comes before its parent.
 */
export interface GroupTree {
  root: number;
  parent: Int32Array;
  /** By vertex after the nodes: the index of its group. */
  groupAt: number[];
}

/** Throws a FamilyError that names two groups if they overlap without one holding the other. */
export function groupTree(size: number, groups: readonly { members: readonly number[] }[]): GroupTree {
  const groupAt = nodesUpTo(groups.length).sort(
    (a, b) => groups[a].members.length - groups[b].members.length,
  );
  const root = size + groups.length;
  const parent = new Int32Array(root + 1).fill(root);
  for (let vertex = root - 1; vertex >= size; vertex--) {
    const group = groupAt[vertex - size];
    const { members } = groups[group];
    if (new Set(members).size < members.length || members.some((node) => !(node in parent && node < size)))
      throw new FamilyError("malformed", `Group ${group} must list distinct nodes.`, [group]);
    // Until now, a node's parent is the least group that holds it.
    const least = members.reduce((vertex, node) => Math.min(vertex, parent[node]), root);
    if (members.some((node) => parent[node] !== least)) {
      const pair = [group, groupAt[least - size]].sort((a, b) => a - b);
      throw new FamilyError(
        "overlap",
        `Groups ${pair.join(" and ")} overlap, and neither holds the other.`,
        pair,
      );
    }
    parent[vertex] = least;
    for (const node of members) parent[node] = vertex;
  }
  return { root, parent, groupAt };
}
