import type { Column, OverlayValue, Table } from "../../model/view";
import type { Bottleneck, FairSharesDetails } from "./details";
import type { ShareData, User } from "./read";

const MOST_NAMED = 4;

const text = (label: string): Column => ({ label, kind: "text" });
const number = (label: string, unit?: string): Column => ({ label, kind: "number", unit });

export function namesOf(users: readonly User[], members: readonly number[]): string {
  const named = members.length > MOST_NAMED ? members.slice(0, MOST_NAMED - 1) : members;
  const names = named.map((user) => users[user].name);
  if (named !== members) names.push(`${members.length - named.length} more`);
  return new Intl.ListFormat("en-GB").format(names);
}

export function sharesTable(data: ShareData, details: FairSharesDetails, who: string, unit: string): Table {
  const depthOf = new Map(
    details.bottlenecks.flatMap(({ users }, depth) => users.map((user) => [user, depth + 1] as const)),
  );
  return {
    id: "shares",
    title: "Shares",
    columns: [
      text(who),
      number("Share", unit),
      text("Set by"),
      number("Weight"),
      number("Floor", unit),
      number("Cap", unit),
      ...(data.kind === "pool" ? [number("Alone", unit)] : []),
    ],
    comparedColumns: [1],
    rows: data.users.map(({ name, site, weight, floor, cap }, user) => {
      const { amount } = details.shares[user];
      const isAtFloor = floor > 0 && amount <= (1 + 1e-9) * floor;
      const isAtCap = amount >= (1 - 1e-9) * cap || !depthOf.has(user);
      const reason = isAtCap ? "Its cap" : isAtFloor ? "Its floor" : `Bottleneck ${depthOf.get(user)}`;
      const alone = data.kind === "pool" ? [data.gain(0, data.sizes[user])] : [];
      return {
        cells: [name, amount, reason, weight, floor, cap < Infinity ? cap : null, ...alone],
        ...(site && { focus: { sites: [site] } }),
      };
    }),
  };
}

export function bottlenecksTable(
  { users }: ShareData,
  groups: readonly Bottleneck[],
  cuts: OverlayValue[][] | null,
  unit: string,
): Table {
  let count = 0;
  return {
    id: "bottlenecks",
    title: "Bottlenecks",
    columns: [
      number("Bottleneck"),
      text("Adds"),
      number("Members in all"),
      number("Limit on them all", unit),
      ...(cuts ? [number("Full links")] : []),
    ],
    rows: groups.map(({ users: members, sites, limit }, depth) => ({
      cells: [
        depth + 1,
        namesOf(users, members),
        (count += members.length),
        limit,
        ...(cuts ? [cuts[depth].length] : []),
      ],
      ...(cuts && { focus: { sites, links: cuts[depth].map(({ id }) => id) } }),
    })),
    empty: "Every share is at its cap.",
  };
}
