import type { OverlayValue, Table } from "../../model/view";
import { nameList } from "../site-list";
import { numberColumn, textColumn } from "../view-parts";
import type { Bottleneck, FairSharesDetails } from "./details";
import type { ShareData, User } from "./read";

export function namesOf(users: readonly User[], members: readonly number[]): string {
  return nameList(members.map((user) => users[user].name));
}

export function sharesTable(data: ShareData, details: FairSharesDetails, who: string, unit: string): Table {
  const depthOf = new Map(
    details.bottlenecks.flatMap(({ users }, depth) => users.map((user) => [user, depth + 1] as const)),
  );
  return {
    id: "shares",
    title: "Shares",
    columns: [
      textColumn(who),
      numberColumn("Share", unit),
      textColumn("Set by"),
      numberColumn("Weight"),
      numberColumn("Floor", unit),
      numberColumn("Cap", unit),
      ...(data.kind === "pool" ? [numberColumn("Alone", unit)] : []),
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
      numberColumn("Bottleneck"),
      textColumn("Adds"),
      numberColumn("Members in all"),
      numberColumn("Limit on them all", unit),
      ...(cuts ? [numberColumn("Full links")] : []),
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
