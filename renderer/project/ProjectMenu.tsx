import { Button, Menu } from "@mantine/core";
import {
  IconCamera,
  IconChevronDown,
  IconCopy,
  IconFileExport,
  IconFileImport,
  IconFolderOpen,
  IconSettings,
} from "@tabler/icons-react";
import { attempt } from "../app/bridge";
import { chooseFilesToImport } from "../import/store";
import { MenuItems, type RowAction } from "../ui/RowMenu";
import { exportNetwork, saveCopy } from "./file-actions";
import { openSettings } from "./SettingsDialog";
import { openSnapshots } from "./SnapshotsDialog";

const ACTIONS: RowAction[] = [
  { label: "Name, notes and settings…", icon: IconSettings, onClick: openSettings },
  { label: "Snapshots…", icon: IconCamera, onClick: openSnapshots },
  { label: "Import…", icon: IconFileImport, onClick: chooseFilesToImport },
  { label: "Export the network…", icon: IconFileExport, onClick: exportNetwork },
  { label: "Save a copy…", icon: IconCopy, onClick: saveCopy },
  {
    label: "Open another project…",
    icon: IconFolderOpen,
    onClick: () => attempt("Could not open the project", "project.open", {}),
  },
];

export function ProjectMenu() {
  return (
    <Menu position="bottom-start" shadow="md">
      <Menu.Target>
        <Button variant="default" flex="none" rightSection={<IconChevronDown size={13} />}>
          Project
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <MenuItems actions={ACTIONS} />
      </Menu.Dropdown>
    </Menu>
  );
}
