import { ColorSwatch, Group, Text, Tooltip } from "@mantine/core";
import { useEffect, useMemo, useRef, useState, type MouseEvent } from "react";
import { pictureOfSpectrum } from "../../../drawing/spectrum/picture";
import type { Network } from "../../../model/network";
import type { Lightpath } from "../../../model/plan";
import { bandUses, gridOf, litRoutes, type Band } from "../../../model/spectrum";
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
import { describeHit, factsOf } from "./describe";
import { useClientSize } from "./use-client-size";

/** More rows would make a PNG too tall for a canvas. */
const SAVED_SIZE = { width: 1100, maxLinks: 400 };

interface SpectrumViewProps {
  chart: SpectrumChart;
  lightpaths: readonly Lightpath[];
  network: Network;
}

function isSelectedIn({ demands, lightpaths, origin }: Selection, band: Band, clicked?: Band): boolean {
  if (!demands.has(band.demand)) return false;
  if (origin === "spectrum" && clicked?.demand === band.demand) return clicked.circuit === band.circuit;
  return (
    lightpaths.length === 0 ||
    lightpaths.some(({ demand, circuit }) => demand === band.demand && circuit === band.circuit)
  );
}

export function SpectrumView({ chart, lightpaths, network }: SpectrumViewProps) {
  const scheme = useScheme();
  const selection = useSelection();
  const plan = useMemo(() => ({ lightpaths, flex: chart.flex }), [lightpaths, chart]);
  const uses = useMemo(() => bandUses(network, plan), [network, plan]);
  const isFlex = chart.flex !== undefined;
  const grid = useMemo(() => gridOf(network, isFlex), [network, isFlex]);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { ref: scroller, width, height } = useClientSize();
  const [scroll, setScroll] = useState({ left: 0, top: 0 });
  const [hovered, setHovered] = useState<SpectrumHit>();
  const [clicked, setClicked] = useState<Band>();
  const view = useMemo(() => ({ width, height, ...scroll }), [width, height, scroll]);

  useEffect(() => {
    const element = canvas.current!;
    element.width = view.width * devicePixelRatio;
    element.height = view.height * devicePixelRatio;
    const context = element.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const isSelected = (band: Band) => isSelectedIn(selection, band, clicked);
    drawSpectrum(context, { chart, uses, grid, scheme, selectedLinks: selection.links, isSelected }, view);
  }, [chart, uses, grid, scheme, selection, clicked, view]);

  const hitOf = ({ nativeEvent }: MouseEvent) =>
    hitAt(chart, uses, view, nativeEvent.offsetX, nativeEvent.offsetY);

  function choose(hit: SpectrumHit | undefined) {
    setClicked(hit?.use?.band);
    if (!hit?.use) return select(hit ? { links: [hit.link.id] } : {});
    const { demand, circuit, role, carrier } = hit.use.band;
    const routes = litRoutes(plan).filter((other) => other.demand === demand && other.circuit === circuit);
    // Only a lightpath can be pinned or moved by hand.
    select(
      { demands: [demand], routes, lightpaths: carrier ? [] : [{ demand, circuit, role }] },
      "spectrum",
      {
        title: carrier ? "Carrier" : "Lightpath",
        facts: factsOf(hit.use.band, network, grid),
      },
    );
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
          {isFlex
            ? "Click a carrier to see its route. One of half height is one-way."
            : "Click a cell to see its route. A half cell is a one-way lightpath."}
        </Text>
        <SavePictureMenu
          label="Save the chart as a picture"
          name={chart.title}
          draw={() => pictureOfSpectrum(chart, uses, { ...SAVED_SIZE, grid })}
          my={-2}
        />
      </Group>
      <Tooltip.Floating
        label={hovered && describeHit(hovered, network, grid, isFlex).join("\n")}
        disabled={!hovered}
        position="top"
        fz="xs"
        style={{ whiteSpace: "pre" }}
      >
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
      </Tooltip.Floating>
    </div>
  );
}
