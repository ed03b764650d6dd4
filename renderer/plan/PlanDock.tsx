import { IconRoute } from "@tabler/icons-react";
import { useMemo } from "react";
import { useNetwork } from "../app/project";
import { tabsOfRun } from "../result/tabs";
import { NoResult } from "../runs/NoResult";
import { useChosenStudy, useRuns } from "../runs/store";
import { MORE_STUDIES } from "../runs/StudyTabs";
import { sheetTabs } from "../sheets/tabs";
import { Dock } from "../workspace/Dock";

/** The open run's tables and charts or, beside a study's form, the data that it reads. */
export function PlanDock() {
  const run = useRuns((state) => state.plan.run);
  const [study, network] = [useChosenStudy("plan"), useNetwork()];
  const runTabs = useMemo(() => run && tabsOfRun(run), [run]);
  const isListing = useRuns((state) => state.plan.study === MORE_STUDIES);
  const tabs = runTabs ?? (isListing ? [] : sheetTabs(study, network));
  if (tabs.length === 0) return <NoResult section="plan" icon={IconRoute} />;
  return <Dock key={run?.id ?? study.id} tabs={tabs} />;
}
