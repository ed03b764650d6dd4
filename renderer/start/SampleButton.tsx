import { LoadingOverlay, Stack, Text, UnstyledButton } from "@mantine/core";
import { useState } from "react";
import type { SampleCard } from "../../model/messages";
import { counted } from "../../model/units";
import { attempt } from "../app/bridge";
import { useScheme } from "../app/theme";
import { SketchView } from "../map/SketchView";
import classes from "./start.module.css";

export function SampleButton({ sample: { id, title, description, counts, sketch } }: { sample: SampleCard }) {
  const [opening, setOpening] = useState(false);
  async function open() {
    setOpening(true);
    await attempt("Could not open the sample", "project.openSample", { id });
    setOpening(false);
  }
  return (
    <UnstyledButton className={classes.sample} disabled={opening} onClick={open}>
      <LoadingOverlay visible={opening} loaderProps={{ size: "sm" }} />
      <div aria-hidden>
        <SketchView sketch={sketch} scheme={useScheme()} width={320} height={180} label={`Map of ${title}`} />
      </div>
      <Stack gap={2} p="sm" flex={1}>
        <Text fw={620}>{title}</Text>
        <Text size="xs" c="dimmed" flex={1}>
          {description}
        </Text>
        <Text size="xs" mt={6}>
          {counted(counts.sites, "site")} · {counted(counts.links, "link")} ·{" "}
          {counted(counts.demands, "demand")}
        </Text>
      </Stack>
    </UnstyledButton>
  );
}
