import { StudyPanel } from "../runs/StudyPanel";
import { StudyTabs } from "../runs/StudyTabs";

export function PlanPanel() {
  return (
    <>
      <StudyTabs section="plan" />
      <StudyPanel section="plan" />
    </>
  );
}
