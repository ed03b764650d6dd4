import { Alert, Loader, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Figures } from "../ui/Figures";
import { Notes } from "../ui/Notes";
import { PanelSection } from "../ui/PanelSection";
import { useWhatIf } from "./store";

/** Most answers come at once; a spinner for each would only flicker. */
const SLOW_MS = 250;

export function LiveResult({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children?: ReactNode;
}) {
  const { answer, error, busy } = useWhatIf();
  const [slow] = useDebouncedValue(busy, SLOW_MS);
  return (
    <PanelSection
      title={title}
      aside={busy && (slow || !answer) ? <Loader size={14} aria-label="Working" /> : aside}
    >
      {children}
      {error && <Alert color="red">{error}</Alert>}
      {!answer && !error && <Text c="dimmed">Getting a plan ready to break…</Text>}
      {answer && (
        <>
          <Text size="md" fw={560} lh={1.4} role="status" data-testid="what-if-sentence">
            {answer.view.sentence}
          </Text>
          <Figures figures={answer.view.figures} />
          <Text size="xs" c="dimmed">
            {answer.planNote}
          </Text>
          <Notes notes={answer.view.notes} />
        </>
      )}
    </PanelSection>
  );
}
