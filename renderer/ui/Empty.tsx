import { Center, Group, Stack, Text, ThemeIcon } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface EmptyProps {
  icon: Icon;
  title: string;
  /** What to do next. */
  advice?: string;
  children?: ReactNode;
}

export function Empty({ icon: Glyph, title, advice, children }: EmptyProps) {
  return (
    <Center h="100%" p="md">
      <Stack align="center" gap={6} maw={420} ta="center">
        <ThemeIcon variant="light" color="gray" size={36} radius="xl">
          <Glyph size={20} stroke={1.6} />
        </ThemeIcon>
        <Text fw={600}>{title}</Text>
        {advice && (
          <Text c="dimmed" size="xs">
            {advice}
          </Text>
        )}
        {children && (
          <Group gap="xs" mt={4} justify="center">
            {children}
          </Group>
        )}
      </Stack>
    </Center>
  );
}
