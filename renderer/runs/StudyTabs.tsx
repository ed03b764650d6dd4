import { UnstyledButton } from "@mantine/core";
import { STUDIES } from "../../solvers/descriptions";
import classes from "./runs.module.css";
import { showForm, useRuns, type StudySection } from "./store";

/** In place of a study: the list of those without a tab of their own. */
export const MORE_STUDIES = "more";

/** Chooses among a section's studies. `home` names what the section shows while none is chosen. */
export function StudyTabs({ section, home }: { section: StudySection; home?: string }) {
  const studies = STUDIES.filter((study) => study.section === section);
  const tabs = [
    ...(home ? [{ id: undefined, title: home, question: undefined }] : []),
    ...studies.filter(({ group }) => !group),
    ...(studies.some(({ group }) => group)
      ? [{ id: MORE_STUDIES, title: "More", question: "All other questions" }]
      : []),
  ];
  const chosen = useRuns((state) => state[section].study) ?? tabs[0].id;
  const current = tabs.find(({ id }) => id === chosen) ?? tabs.at(-1);
  return (
    <nav className={classes.studyTabs} aria-label="Studies">
      {tabs.map((tab) => (
        <UnstyledButton
          key={tab.title}
          title={tab.question}
          aria-current={tab === current ? "page" : undefined}
          onClick={() => showForm(section, tab.id)}
        >
          {tab.title}
        </UnstyledButton>
      ))}
    </nav>
  );
}
