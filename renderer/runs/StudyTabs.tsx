import { UnstyledButton } from "@mantine/core";
import { STUDIES } from "../../solvers/descriptions";
import classes from "./runs.module.css";
import { showForm, useRuns, type StudySection } from "./store";

/** Chooses among a section's studies. `home` names what the section shows while none is chosen. */
export function StudyTabs({ section, home }: { section: StudySection; home?: string }) {
  const studies = STUDIES.filter((study) => study.section === section);
  const tabs = [...(home ? [{ id: undefined, title: home, question: undefined }] : []), ...studies];
  const chosen = useRuns((state) => state[section].study) ?? tabs[0].id;
  if (tabs.length < 2) return null;
  return (
    <nav className={classes.studyTabs} aria-label="Studies">
      {tabs.map(({ id, title, question }) => (
        <UnstyledButton
          key={title}
          title={question}
          aria-current={id === chosen ? "page" : undefined}
          onClick={() => showForm(section, id)}
        >
          {title}
        </UnstyledButton>
      ))}
    </nav>
  );
}
