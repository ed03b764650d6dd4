import { Overlay, Paper, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";
import { beginImport } from "../import/store";
import { attempt } from "./bridge";

const isProject = (path: string) => path.toLowerCase().endsWith(".spanwise");
const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

/** Anywhere in the window, a dropped project opens and other dropped files are imported together. */
export function FileDrop() {
  const [hovering, setHovering] = useState(false);

  useWindowEvent("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setHovering(true);
  });
  useWindowEvent("dragleave", (event) => {
    if (!event.relatedTarget) setHovering(false);
  });
  useWindowEvent("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setHovering(false);
    const paths = [...event.dataTransfer!.files].map((file) => window.spanwise.pathOf(file)).filter(Boolean);
    for (const path of paths.filter(isProject))
      void attempt("Could not open the project", "project.open", { path });
    beginImport(paths.filter((path) => !isProject(path)));
  });

  if (!hovering) return null;
  return (
    <Overlay fixed center backgroundOpacity={0.35} zIndex={1000} style={{ pointerEvents: "none" }}>
      <Paper p="xl" shadow="lg" radius="md">
        <Text size="lg" fw={560}>
          Drop to open a project or import files
        </Text>
      </Paper>
    </Overlay>
  );
}
