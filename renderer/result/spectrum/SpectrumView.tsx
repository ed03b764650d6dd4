import { ColorSwatch, Group, Text } from "@mantine/core";
import { useEffect, useMemo, useRef, useState, type MouseEvent } from "react";
import { pictureOfSpectrum } from "../../../drawing/spectrum/picture";
import { itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { Lightpath } from "../../../model/plan";
import { channelUses } from "../../../model/spectrum";
import { channelFrequencyThz, formatNumber } from "../../../model/units";
import type { SpectrumChart } from "../../../model/view";
import { useScheme } from "../../app/theme";
import classes from "../../grid/grid.module.css";
import { SavePictureMenu } from "../../pictures/SavePictureMenu";
import { select, useSelection, type Selection } from "../../selection/store";
import { capitalised } from "../../ui/format";
import { drawSpectrum, SPECTRUM_COLOURS } from "../../../drawing/spectrum/draw";
import {
  AXIS_HEIGHT,
  cellWidthOf,
  hitAt,
  LABEL_WIDTH,
  ROW_HEIGHT,
  type SpectrumHit,
} from "../../../drawing/spectrum/layout";
import { useClientSize } from "./use-client-size";

/** More rows would make a PNG too tall for a canvas. */
const SAVED_SIZE = { width: 1100, maxLinks: 400 };

interface SpectrumViewProps {
  chart: SpectrumChart;
  lightpaths: readonly Lightpath[];
  network: Network;
}

function describeHit({ link, channel, use }: SpectrumHit, network: Network): string {
  if (channel === undefined) return link.label;
  const place = `${link.label} · channel ${channel}, ${formatNumber(channelFrequencyThz(channel, network), 4)} THz`;
  if (!use) return `${place} · ${channel < link.channels ? "free" : "not installed"}`;
  return `${place} · ${itemLabel(network, "demands", use.lightpath.demand)}, ${use.lightpath.role}`;
}

function isSelectedIn({ demands, lightpaths }: Selection, lightpath: Lightpath): boolean {
  if (!demands.has(lightpath.demand)) return false;
  return (
    lightpaths.length === 0 ||
    lightpaths.some(({ demand, circuit }) => demand === lightpath.demand && circuit === lightpath.circuit)
  );
}

export function SpectrumView({ chart, lightpaths, network }: SpectrumViewProps) {
  const scheme = useScheme();
  const selection = useSelection();
  const uses = useMemo(() => channelUses(network, lightpaths), [network, lightpaths]);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { ref: scroller, width, height } = useClientSize();
  const [scroll, setScroll] = useState({ left: 0, top: 0 });
  const [hovered, setHovered] = useState<SpectrumHit>();
  const view = useMemo(() => ({ width, height, ...scroll }), [width, height, scroll]);

  useEffect(() => {
    const element = canvas.current!;
    element.width = view.width * devicePixelRatio;
    element.height = view.height * devicePixelRatio;
    const context = element.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const isSelected = (lightpath: Lightpath) => isSelectedIn(selection, lightpath);
    drawSpectrum(context, { chart, uses, scheme, selectedLinks: selection.links, isSelected }, view);
  }, [chart, uses, scheme, selection, view]);

  const hitOf = ({ nativeEvent }: MouseEvent) =>
    hitAt(chart, uses, view, nativeEvent.offsetX, nativeEvent.offsetY);

  function choose(hit: SpectrumHit | undefined) {
    if (!hit?.use) return select(hit ? { links: [hit.link.id] } : {});
    const { demand, circuit, role, channel } = hit.use.lightpath;
    const routes = lightpaths.filter((other) => other.demand === demand && other.circuit === circuit);
    const facts: [string, string][] = [
      ["Demand", demand],
      ["Circuit", String(circuit)],
      ["Role", capitalised(role)],
      ["Channel", String(channel)],
    ];
    select({ demands: [demand], routes, lightpaths: [{ demand, circuit, role }] }, "spectrum", {
      title: "Lightpath",
      facts,
    });
  }

  const colours = SPECTRUM_COLOURS[scheme];
  return (
    <div className={classes.frame}>
      <Group gap="sm" wrap="nowrap" className={classes.bar}>
        {(["working", "protection", "selected", "free"] as const).map((key) => (
          <Group key={key} gap={4} wrap="nowrap">
            <ColorSwatch color={colours[key]} size={10} radius={2} withShadow={false} />
            <Text size="xs">{capitalised(key)}</Text>
          </Group>
        ))}
        <Text size="xs" c="dimmed" ml="auto" truncate>
          {hovered
            ? describeHit(hovered, network)
            : "Click a cell to see its route. A half cell is a one-way lightpath."}
        </Text>
        <SavePictureMenu
          label="Save the chart as a picture"
          name={chart.title}
          draw={() => pictureOfSpectrum(chart, uses, SAVED_SIZE)}
          my={-2}
        />
      </Group>
      <div
        ref={scroller}
        className={classes.grid}
        style={{ overflow: "auto" }}
        tabIndex={0}
        role="img"
        aria-label={`${chart.title} chart`}
        onScroll={({ currentTarget }) =>
          setScroll({ left: currentTarget.scrollLeft, top: currentTarget.scrollTop })
        }
      >
        <div
          style={{
            minWidth: LABEL_WIDTH + chart.channelCount * cellWidthOf(chart, width),
            height: AXIS_HEIGHT + chart.links.length * ROW_HEIGHT,
          }}
        >
          <canvas
            ref={canvas}
            style={{ position: "sticky", top: 0, left: 0, display: "block", width, height }}
            onMouseMove={(event) => setHovered(hitOf(event))}
            onMouseLeave={() => setHovered(undefined)}
            onClick={(event) => choose(hitOf(event))}
          />
        </div>
      </div>
    </div>
  );
}
