import { ActionIcon, Menu } from "@mantine/core";
import { IconDots, type Icon } from "@tabler/icons-react";

export interface RowAction {
  label: string;
  icon: Icon;
  onClick(): unknown;
  disabled?: boolean;
}

export function MenuItems({ actions }: { actions: readonly RowAction[] }) {
  return actions.map(({ label, icon: Glyph, onClick, disabled }) => (
    <Menu.Item
      key={label}
      leftSection={<Glyph size={15} stroke={1.7} />}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {label}
    </Menu.Item>
  ));
}

/** The less common actions on one line of a list. */
export function RowMenu({ subject, actions }: { subject: string; actions: readonly RowAction[] }) {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" size="sm" mr={4} aria-label={`Actions for ${subject}`}>
          <IconDots size={15} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <MenuItems actions={actions} />
      </Menu.Dropdown>
    </Menu>
  );
}
