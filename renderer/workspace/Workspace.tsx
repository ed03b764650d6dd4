import { Splitter } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { ErrorBoundary } from "../app/ErrorBoundary";
import { Inspector } from "../inspector/Inspector";
import { Search } from "../search/Search";
import { Header } from "./Header";
import { handleKey } from "./keys";
import { MapPane } from "./MapPane";
import { usePaneSizes } from "./pane-sizes";
import { Rail } from "./Rail";
import { SECTIONS } from "./sections";
import { StatusBar } from "./StatusBar";
import { useWorkspace } from "./store";
import classes from "./workspace.module.css";

const ENLARGED_DOCK = [32, 68];
const splitterLook = { lineSize: 1, withHandle: false, handleColor: "var(--line)", h: "100%" };

export function Workspace() {
  const section = useWorkspace((state) => state.section);
  const parts = SECTIONS[section];
  const columns = usePaneSizes("columns", [100, "360px"]);
  const rows = usePaneSizes("rows", [62, 38]);
  const isDockEnlarged = useWorkspace((state) => state.isDockEnlarged);
  useWindowEvent("keydown", handleKey);

  return (
    <div className={classes.workspace}>
      <Header />
      <Rail />
      <main className={classes.main}>
        <Splitter {...splitterLook} {...columns}>
          <Splitter.Pane defaultSize={100} min="420px" className={classes.pane}>
            {"Page" in parts ? (
              <ErrorBoundary key={section}>
                <parts.Page />
              </ErrorBoundary>
            ) : (
              <Splitter
                orientation="vertical"
                {...splitterLook}
                sizes={isDockEnlarged ? ENLARGED_DOCK : rows.sizes}
                onSizeChange={(sizes) => {
                  useWorkspace.setState({ isDockEnlarged: false });
                  rows.onSizeChange(sizes);
                }}
              >
                <Splitter.Pane defaultSize={62} min={12} className={classes.pane}>
                  <ErrorBoundary>
                    <MapPane tools={parts.tools} />
                  </ErrorBoundary>
                </Splitter.Pane>
                <Splitter.Pane defaultSize={38} min={8} className={classes.pane}>
                  <ErrorBoundary key={section}>
                    <parts.Dock />
                  </ErrorBoundary>
                </Splitter.Pane>
              </Splitter>
            )}
          </Splitter.Pane>
          <Splitter.Pane defaultSize="360px" min="300px" max="640px" className={classes.side}>
            <ErrorBoundary key={section}>
              <div className={classes.panel}>
                <parts.Panel />
              </div>
              {"Dock" in parts && <Inspector />}
            </ErrorBoundary>
          </Splitter.Pane>
        </Splitter>
      </main>
      <StatusBar />
      <Search />
    </div>
  );
}
