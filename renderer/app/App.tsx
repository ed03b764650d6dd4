import { MantineProvider, useMantineColorScheme } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { ModalsProvider } from "@mantine/modals";
import { Notifications } from "@mantine/notifications";
import { ImportDialog } from "../import/ImportDialog";
import { StartScreen } from "../start/StartScreen";
import { Workspace } from "../workspace/Workspace";
import { ErrorBoundary } from "./ErrorBoundary";
import { FileDrop } from "./FileDrop";
import { TOGGLE_THEME_EVENT } from "./menu-actions";
import { useProjectStore } from "./project";
import { cssVariables, theme } from "./theme";

function Screen() {
  const path = useProjectStore(({ project }) => project && project.path);
  const { toggleColorScheme } = useMantineColorScheme();
  useWindowEvent(TOGGLE_THEME_EVENT, () => toggleColorScheme());
  if (path === undefined) return null;
  return path === null ? <StartScreen /> : <Workspace key={path} />;
}

export function App() {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <ModalsProvider>
        <ErrorBoundary>
          <Screen />
          <ImportDialog />
          <FileDrop />
        </ErrorBoundary>
      </ModalsProvider>
      <Notifications position="top-center" limit={3} />
    </MantineProvider>
  );
}
