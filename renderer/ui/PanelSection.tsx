import { Group, Stack, Title } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./ui.module.css";

interface PanelSectionProps {
  title: string;
  /** Controls at the right of the heading. */
  aside?: ReactNode;
  children: ReactNode;
}

export function PanelSection({ title, aside, children }: PanelSectionProps) {
  return (
    <Stack component="section" aria-label={title} gap="xs" className={classes.section}>
      <Group justify="space-between" wrap="nowrap" gap="xs" mih={22}>
        <Title order={2} className={classes.sectionTitle}>
          {title}
        </Title>
        {aside}
      </Group>
      {children}
    </Stack>
  );
}
