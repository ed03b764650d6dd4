import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { formatNumber } from "../../model/units";
import { goTo, useWorkspace } from "./store";
import classes from "./workspace.module.css";

export interface DockTab {
  id: string;
  label: string;
  count?: number;
  content: ReactNode;
}

/** The tabs below the map. Only the open one is mounted. */
export function Dock({ tabs }: { tabs: readonly DockTab[] }) {
  const section = useWorkspace((state) => state.section);
  const chosen = useWorkspace((state) => state.tabs[section]);
  const open = tabs.find((tab) => tab.id === chosen) ?? tabs[0];
  return (
    <Tabs className={classes.dock} value={open.id} onChange={(id) => id && goTo(section, id)}>
      <Tabs.List className={classes.dockTabs}>
        {tabs.map(({ id, label, count }) => (
          <Tabs.Tab key={id} value={id} className={classes.dockTab}>
            {label}
            {count !== undefined && <span className={classes.tabCount}> {formatNumber(count, 0)}</span>}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel key={open.id} value={open.id} className={classes.dockContent}>
        {open.content}
      </Tabs.Panel>
    </Tabs>
  );
}
