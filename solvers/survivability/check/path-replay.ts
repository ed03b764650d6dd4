/** Replays each failure of a plan whose traffic moves from route to route, or not at all. */
import type { CapacityPlan, Flow } from "../../../model/capacity-plan";
import { exceeds, Tally } from "./routes";

export interface Down {
  label: string;
  links: ReadonlySet<string>;
  sites: ReadonlySet<string>;
}

export function* pathFaults(plan: CapacityPlan, failures: readonly Down[]): Generator<string> {
  const offered = new Map(plan.links.map(({ link, working, spare }) => [link, working + spare]));
  const [lit, sent] = [new Tally<string>(), new Tally<number>()];
  const [flowsOn, flowsOf] = [new Map<string, Flow[]>(), new Map<number, Flow[]>()];
  for (const flow of plan.flows) {
    lit.add(flow.links, flow.channels);
    sent.add([flow.connection], flow.channels);
    if (plan.rule === "dedicated")
      for (const backup of flow.backups ?? []) lit.add(backup.links, flow.channels);
    for (const id of flow.links) if (!flowsOn.get(id)?.push(flow)) flowsOn.set(id, [flow]);
    if (!flowsOf.get(flow.connection)?.push(flow)) flowsOf.set(flow.connection, [flow]);
  }
  for (const [id, load] of lit)
    if (exceeds(load, offered.get(id) ?? 0))
      yield `With nothing failed, link ${id} needs ${load} channels but has ${offered.get(id) ?? 0}.`;

  for (const [index, down] of failures.entries()) {
    const isBroken = ({ links }: { links: string[] }) => links.some((id) => down.links.has(id));
    const isOwed = (connection: number) => {
      const { a, b, unprotected } = plan.connections[connection];
      return !unprotected && !down.sites.has(a) && !down.sites.has(b);
    };
    const [extra, gained] = [new Tally<string>(), new Tally<number>()];
    const rerouted = plan.reroutings?.[index] ?? [];
    const leaving = new Set([
      ...[...down.links].flatMap((id) => flowsOn.get(id) ?? []),
      ...rerouted.flatMap(({ connection }) => flowsOf.get(connection) ?? []),
    ]);
    for (const flow of leaving) {
      gained.add([flow.connection], -flow.channels);
      if (plan.stubRelease) extra.add(flow.links, -flow.channels);
      const backup =
        isOwed(flow.connection) &&
        flow.backups?.find((each) => !each.failures || each.failures.includes(index));
      if (!backup || isBroken(backup)) continue;
      gained.add([flow.connection], flow.channels);
      if (plan.rule !== "dedicated") extra.add(backup.links, flow.channels);
    }
    for (const flow of rerouted.filter((each) => !isBroken(each))) {
      gained.add([flow.connection], flow.channels);
      extra.add(flow.links, flow.channels);
    }

    for (const [connection, change] of gained) {
      const { a, b, channels } = plan.connections[connection];
      if (isOwed(connection) && exceeds(channels, sent.of(connection) + change))
        yield `When ${down.label} fails, traffic between ${a} and ${b} is lost.`;
    }
    for (const [id, change] of extra)
      if (exceeds(lit.of(id) + change, offered.get(id) ?? 0))
        yield `When ${down.label} fails, link ${id} needs ${lit.of(id) + change} channels but has ${offered.get(id) ?? 0}.`;
  }
}
