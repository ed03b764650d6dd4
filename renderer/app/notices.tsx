import { notifications } from "@mantine/notifications";
import type { Failure } from "../../model/errors";
import type { Saved } from "../../model/messages";
import { ProblemList } from "../ui/ProblemList";

const closeButtonProps = { "aria-label": "Dismiss" };

/** Stays until dismissed: an error that fades before it is read helps nobody. */
export function showFailure(title: string, { problems }: Failure): void {
  const message = <ProblemList problems={problems} maxHeight={220} />;
  notifications.show({ color: "red", title, message, autoClose: false, closeButtonProps });
}

export function showNotice(message: string): void {
  notifications.show({ message, closeButtonProps, style: { overflowWrap: "anywhere" } });
}

export function showSaved(answer: { value: Saved } | undefined): void {
  if (!answer?.value) return;
  const { path, warnings = [] } = answer.value;
  if (warnings.length === 0) return showNotice(`Saved ${path}`);
  showWarnings(`Saved ${path}`, warnings);
}

export function showWarnings(title: string, warnings: readonly string[]): void {
  const message = (
    <ProblemList problems={warnings.map((warning) => ({ message: warning }))} maxHeight={220} />
  );
  notifications.show({ color: "yellow", title, message, autoClose: false, closeButtonProps });
}
