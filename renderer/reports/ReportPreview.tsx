import { Alert, Loader, Stack } from "@mantine/core";
import { useEffect, useState } from "react";
import { toFailure, type Problem } from "../../model/errors";
import { call } from "../app/bridge";
import { useNetwork, useProject } from "../app/project";
import { ProblemList } from "../ui/ProblemList";
import { useReportSpec } from "./store";

const SETTLE_MS = 250;
/** More would slow the page, and show nothing new. */
const MOST_PREVIEWED_ROWS = 500;

/** In such a frame, a bare fragment would lead to the app's own address. */
const withLocalLinks = (html: string) => html.replaceAll('<a href="#', '<a href="about:srcdoc#');

/** The HTML report itself, in a frame that may run nothing. */
export function ReportPreview() {
  const [spec, network, runs] = [useReportSpec(), useNetwork(), useProject((project) => project.runs)];
  const scenarios = useProject((project) => project.scenarios);
  // Storing the choices brings equal runs and scenarios anew.
  const request = JSON.stringify({ ...spec, maxRows: Math.min(spec.maxRows, MOST_PREVIEWED_ROWS) });
  const records = JSON.stringify([runs, scenarios]);
  const [shown, setShown] = useState<{ request: string; html?: string; problems: readonly Problem[] }>();

  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      try {
        const preview = await call("report.preview", JSON.parse(request));
        if (isWanted && preview)
          setShown({
            request,
            html: preview.html,
            problems: preview.warnings.map((message) => ({ message })),
          });
      } catch (error) {
        if (isWanted) setShown({ request, problems: toFailure(error).problems });
      }
    }, SETTLE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [request, network, records]);

  return (
    <Stack h="100%" gap={0} aria-busy={shown?.request !== request}>
      {shown && shown.problems.length > 0 && (
        <Alert color={shown.html ? "yellow" : "red"} radius={0} flex="none" role="status">
          <ProblemList problems={shown.problems} maxHeight={100} />
        </Alert>
      )}
      {shown?.html && (
        <iframe
          title="Report preview"
          sandbox=""
          srcDoc={withLocalLinks(shown.html)}
          style={{ flex: 1, border: 0 }}
        />
      )}
      {shown?.request !== request && (
        <Loader size="sm" pos="absolute" top={14} right={28} aria-label="Updating the preview" />
      )}
    </Stack>
  );
}
