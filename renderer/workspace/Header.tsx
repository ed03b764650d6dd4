import { Button, Group, Kbd, Title, useMantineColorScheme } from "@mantine/core";
import { spotlight } from "@mantine/spotlight";
import {
  IconArrowBackUp,
  IconArrowForwardUp,
  IconHome,
  IconMoon,
  IconSearch,
  IconSun,
} from "@tabler/icons-react";
import { attempt } from "../app/bridge";
import { redo, undo } from "../app/menu-actions";
import { useProject } from "../app/project";
import { useScheme } from "../app/theme";
import { ProjectMenu } from "../project/ProjectMenu";
import { IconButton } from "../ui/IconButton";
import { Logo } from "../ui/Logo";
import classes from "./workspace.module.css";

const SEARCH_SHORTCUT = navigator.userAgent.includes("Mac") ? "⌘ K" : "Ctrl K";

export function Header() {
  const name = useProject((project) => project.network.name);
  const history = useProject((project) => project.history);
  const { toggleColorScheme } = useMantineColorScheme();
  const dark = useScheme() === "dark";
  return (
    <header className={classes.header}>
      <Logo size={26} />
      <Title order={1} className={classes.projectName}>
        {name}
      </Title>
      <Group gap={4} wrap="nowrap" flex={1}>
        <ProjectMenu />
        <IconButton
          icon={IconArrowBackUp}
          label="Undo"
          tip={history.undo && `Undo: ${history.undo}`}
          disabled={!history.undo}
          onClick={undo}
        />
        <IconButton
          icon={IconArrowForwardUp}
          label="Redo"
          tip={history.redo && `Redo: ${history.redo}`}
          disabled={!history.redo}
          onClick={redo}
        />
      </Group>
      <Group gap={4} wrap="nowrap">
        <Button
          variant="default"
          fw={400}
          c="dimmed"
          mr={6}
          leftSection={<IconSearch size={14} />}
          rightSection={<Kbd size="xs">{SEARCH_SHORTCUT}</Kbd>}
          onClick={spotlight.open}
        >
          Find a site, link or demand
        </Button>
        <IconButton
          icon={dark ? IconSun : IconMoon}
          label={dark ? "Light theme" : "Dark theme"}
          onClick={toggleColorScheme}
        />
        <IconButton
          icon={IconHome}
          label="Close the project"
          onClick={() => attempt("Could not close the project", "project.close", {})}
        />
      </Group>
    </header>
  );
}
