import { Button, Group, Menu } from "@mantine/core";
import { IconChevronDown, IconTrash } from "@tabler/icons-react";
import { unpinCircuits } from "../../model/edits/pins";
import { changeMembers } from "../../model/edits/risk-groups";
import { connectSites } from "../../model/edits/topology";
import { findItem } from "../../model/lookup";
import { labelOf, type RiskGroup } from "../../model/network";
import { useNetwork, useProject } from "../app/project";
import { useSelection } from "../selection/store";
import { addAndSelect, deleteSelection } from "./actions";
import { addItem } from "./add-item";
import { applyEdit } from "./apply";

const look = { variant: "default", size: "compact-xs", fw: 500 } as const;
const MOST_GROUPS_OFFERED = 100;

function RiskGroupMenu() {
  const selection = useSelection();
  const groups = useProject((project) => project.network.riskGroups);
  const held = ({ links, sites }: RiskGroup) =>
    links.filter((id) => selection.links.has(id)).length +
    sites.filter((id) => selection.sites.has(id)).length;
  const itemsFor = (action: "add" | "remove", offered: RiskGroup[]) =>
    offered.slice(0, MOST_GROUPS_OFFERED).map((group) => (
      <Menu.Item
        key={group.id}
        onClick={() => applyEdit((network) => changeMembers(network, group.id, action, selection))}
      >
        {action === "add" ? "Add to" : "Remove from"} {labelOf(group)}
      </Menu.Item>
    ));
  return (
    <Menu shadow="md">
      <Menu.Target>
        <Button {...look} rightSection={<IconChevronDown size={12} />}>
          Risk group
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah={320} style={{ overflowY: "auto" }}>
        <Menu.Item onClick={() => addItem("riskGroups")}>New from the selection…</Menu.Item>
        {itemsFor(
          "remove",
          groups.filter((group) => held(group) > 0),
        )}
        {itemsFor(
          "add",
          groups.filter((group) => held(group) < selection.links.size + selection.sites.size),
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

export function SelectionActions() {
  const { sites, links, demands } = useSelection();
  const network = useNetwork();
  const pinned = [...demands].flatMap(
    (demand) =>
      findItem(network, "demands", demand)?.pinned?.map(({ circuit }) => ({ demand, circuit })) ?? [],
  );
  const [a, b] = sites;
  return (
    <Group gap={6}>
      {sites.size === 2 && (
        <>
          <Button {...look} onClick={() => addAndSelect("links", (network) => connectSites(network, a, b))}>
            Connect
          </Button>
          <Button {...look} onClick={() => addItem("demands")}>
            Add demand
          </Button>
        </>
      )}
      {pinned.length > 0 && (
        <Button {...look} onClick={() => applyEdit((latest) => unpinCircuits(latest, pinned))}>
          Unpin all circuits
        </Button>
      )}
      {sites.size + links.size > 0 && <RiskGroupMenu />}
      <Button {...look} leftSection={<IconTrash size={12} />} onClick={deleteSelection}>
        Delete
      </Button>
    </Group>
  );
}
