import { UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./ui.module.css";

interface ListButtonProps {
  label: ReactNode;
  /** Dimmed, at the right. */
  detail?: ReactNode;
  /** Dimmed, on a second line. */
  description?: ReactNode;
  icon?: ReactNode;
  /** Further controls, beside the button rather than inside it. */
  actions?: ReactNode;
  active?: boolean;
  onClick(): unknown;
}

/** One clickable line of a list in a panel. */
export function ListButton({ label, detail, description, icon, actions, active, onClick }: ListButtonProps) {
  return (
    <div className={classes.listRow} data-active={active || undefined}>
      <UnstyledButton className={classes.listButton} aria-current={active} onClick={() => onClick()}>
        {icon}
        <span className={classes.listText}>
          <span className={classes.listLabel}>{label}</span>
          {description && <span className={classes.listDescription}>{description}</span>}
        </span>
        {detail && <span className={classes.listDetail}>{detail}</span>}
      </UnstyledButton>
      {actions}
    </div>
  );
}
