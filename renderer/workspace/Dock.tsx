import { Scroller, Tabs } from "@mantine/core";
import { IconArrowsDiagonal, IconArrowsDiagonalMinimize2 } from "@tabler/icons-react";
import { useDeferredValue, type ReactNode } from "react";
import { formatNumber } from "../../model/units";
import { IconButton } from "../ui/IconButton";
import { goTo, useWorkspace } from "./store";
import classes from "./workspace.module.css";

export interface DockTab {
  id: string;
  label: string;
  count?: number;
  content: ReactNode;
}

/** A table takes as long to mount as all the rest of the window. */
function InTaskOfItsOwn({ children }: { children: ReactNode }) {
  return useDeferredValue(true, false) && children;
}

/** The tabs below the map. Only the open one is mounted. */
export function Dock({ tabs }: { tabs: readonly DockTab[] }) {
  const section = useWorkspace((state) => state.section);
  const chosen = useWorkspace((state) => state.tabs[section]);
  const isEnlarged = useWorkspace((state) => state.isDockEnlarged);
  const open = tabs.find((tab) => tab.id === chosen) ?? tabs[0];
  return (
    <Tabs className={classes.dock} value={open.id} onChange={(id) => id && goTo(section, id)}>
      <div className={classes.dockBar}>
        <Scroller
          flex={1}
          miw={0}
          draggable={false}
          controlSize={44}
          scrollAmount={360}
          startControlProps={{ "aria-label": "Earlier tabs" }}
          endControlProps={{ "aria-label": "More tabs" }}
        >
          <Tabs.List className={classes.dockTabs}>
            {tabs.map(({ id, label, count }) => (
              <Tabs.Tab key={id} value={id} className={classes.dockTab}>
                {label}
                {count !== undefined && <span className={classes.tabCount}> {formatNumber(count, 0)}</span>}
              </Tabs.Tab>
            ))}
          </Tabs.List>
        </Scroller>
        <IconButton
          icon={isEnlarged ? IconArrowsDiagonalMinimize2 : IconArrowsDiagonal}
          label={isEnlarged ? "Give the room back to the map" : "Enlarge the tables and charts"}
          onClick={() => useWorkspace.setState({ isDockEnlarged: !isEnlarged })}
        />
      </div>
      <Tabs.Panel key={open.id} value={open.id} className={classes.dockContent}>
        <InTaskOfItsOwn>{open.content}</InTaskOfItsOwn>
      </Tabs.Panel>
    </Tabs>
  );
}
