import { NativeSelect, Paper, Slider, Stack, Text } from "@mantine/core";
import { useMemo, useState, type ReactNode } from "react";
import type { Overlay } from "../../model/view";
import classes from "./workspace.module.css";

/** The overlay that colours the map, at the moment chosen if it changes over time, and the controls for both. */
export function useOverlayChoice(overlays: readonly Overlay[]): [Overlay | null, ReactNode] {
  const [overlayId, setOverlayId] = useState<string>();
  const [moment, setMoment] = useState(0);
  const chosen =
    overlayId === "" ? null : (overlays.find(({ id }) => id === overlayId) ?? overlays[0] ?? null);
  const frames = chosen?.frames ?? [];
  const index = Math.min(moment, frames.length - 1);
  const frame = frames[index];
  const overlay = useMemo(
    () => (chosen && frame ? { ...chosen, links: frame.links, sites: frame.sites } : chosen),
    [chosen, frame],
  );
  const controls = overlays.length > 0 && (
    <Stack gap={6} className={classes.mapTopRight} data-covers-map>
      <NativeSelect
        aria-label="Colour the map by"
        value={chosen?.id ?? ""}
        data={[
          ...overlays.map(({ id, title }) => ({ value: id, label: title })),
          { value: "", label: "No colouring" },
        ]}
        onChange={(event) => setOverlayId(event.currentTarget.value)}
      />
      {frames.length > 1 && (
        <Paper withBorder px={10} py={6} miw={200}>
          <Text size="xs" fw={560} role="status">
            {frame.label}
          </Text>
          <Slider
            size="sm"
            thumbLabel="Moment shown"
            label={null}
            max={frames.length - 1}
            value={index}
            onChange={setMoment}
          />
        </Paper>
      )}
    </Stack>
  );
  return [overlay, controls];
}
