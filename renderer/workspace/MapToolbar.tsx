import { Group, Paper, Stack, Text } from "@mantine/core";
import { IconButton } from "../ui/IconButton";
import type { MapTool } from "./map-tool";
import { chooseTool } from "./store";
import classes from "./workspace.module.css";

export function MapToolbar({ tools, chosen }: { tools: readonly MapTool[]; chosen: MapTool }) {
  return (
    <Stack gap={4} align="start" className={classes.mapTopLeft} data-covers-map>
      <Paper withBorder p={2} role="toolbar" aria-label="Map tools">
        <Group gap={2} wrap="nowrap">
          {tools.map(({ id, label, icon }) => (
            <IconButton
              key={id}
              icon={icon}
              label={label}
              pressed={id === chosen.id}
              onClick={() => chooseTool(id)}
            />
          ))}
        </Group>
      </Paper>
      {chosen.hint && (
        <Text size="xs" className={classes.mapHint}>
          {chosen.hint}
        </Text>
      )}
    </Stack>
  );
}
