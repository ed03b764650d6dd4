import { UnstyledButton } from "@mantine/core";
import { SECTIONS } from "./sections";
import { goTo, useWorkspace, type SectionId } from "./store";
import classes from "./workspace.module.css";

export function Rail() {
  const current = useWorkspace((state) => state.section);
  return (
    <nav className={classes.rail} aria-label="Sections">
      {Object.entries(SECTIONS).map(([id, { label, icon: Glyph }]) => (
        <UnstyledButton
          key={id}
          className={classes.railButton}
          aria-current={id === current ? "page" : undefined}
          onClick={() => goTo(id as SectionId)}
        >
          <Glyph size={21} stroke={1.6} />
          {label}
        </UnstyledButton>
      ))}
    </nav>
  );
}
