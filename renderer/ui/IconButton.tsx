import { ActionIcon, Tooltip } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";

interface IconButtonProps {
  icon: Icon;
  /** The accessible name and, without a `tip`, the tooltip. */
  label: string;
  tip?: string | null;
  onClick(): unknown;
  disabled?: boolean;
  /** For a toggle: whether it is on. */
  pressed?: boolean;
}

export function IconButton({ icon: Glyph, label, tip, onClick, disabled, pressed }: IconButtonProps) {
  return (
    <Tooltip label={tip ?? label}>
      <ActionIcon
        aria-label={label}
        aria-pressed={pressed}
        variant={pressed ? "filled" : "subtle"}
        color={pressed ? undefined : "gray"}
        bg={disabled ? "transparent" : undefined}
        disabled={disabled}
        onClick={() => onClick()}
      >
        <Glyph size={17} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}
