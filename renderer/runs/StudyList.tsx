import { STUDY_GROUPS } from "../../model/study";
import { STUDIES } from "../../solvers/descriptions";
import { ListButton } from "../ui/ListButton";
import { PanelSection } from "../ui/PanelSection";
import { showForm } from "./store";

/** The studies without a tab, by the kind of question that they answer. */
export function StudyList() {
  return Object.entries(STUDY_GROUPS).map(([id, title]) => {
    const studies = STUDIES.filter(({ group }) => group === id);
    return (
      studies.length > 0 && (
        <PanelSection key={id} title={title}>
          <div>
            {studies.map((study) => (
              <ListButton
                key={study.id}
                label={<b>{study.title}</b>}
                description={study.question}
                onClick={() => showForm(study.section, study.id)}
              />
            ))}
          </div>
        </PanelSection>
      )
    );
  });
}
