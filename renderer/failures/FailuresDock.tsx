import { IconBolt } from "@tabler/icons-react";
import { useMemo } from "react";
import { useNetwork } from "../app/project";
import { tableTab, tabsOfRun } from "../result/tabs";
import { NoResult } from "../runs/NoResult";
import { useChosenStudy, useRuns } from "../runs/store";
import { sheetTabs } from "../sheets/tabs";
import { Empty } from "../ui/Empty";
import { Dock } from "../workspace/Dock";
import { useIsLive } from "./replay";
import { useWhatIf } from "./store";
import { useLiveNetwork } from "./use-live-network";

export function FailuresDock() {
  const run = useRuns((state) => state.failures.run);
  const runTabs = useMemo(() => (run ? tabsOfRun(run) : []), [run]);
  const network = useLiveNetwork();
  const isLive = useIsLive();
  const liveTables = useWhatIf((state) => state.answer?.view.tables);
  const liveTabs = (isLive && liveTables ? liveTables : []).map((table) =>
    tableTab(run ? { ...table, title: `Replay: ${table.title.toLowerCase()}` } : table, network, "live"),
  );
  const [study, project] = [useChosenStudy("failures"), useNetwork()];
  // These studies read the equipment only to judge reach.
  const showsSheets = useRuns((state) => state.drafts[study.id]?.reach === true) && !run && !isLive;
  const tabs = showsSheets ? sheetTabs(study, project) : [...runTabs, ...liveTabs];
  if (tabs.length === 0)
    return isLive ? (
      <Empty icon={IconBolt} title="No result open" advice="Click a link or a site on the map to fail it." />
    ) : (
      <NoResult section="failures" icon={IconBolt} />
    );
  return <Dock key={run?.id} tabs={tabs} />;
}
