import { Anchor, Button, CloseButton, Group, Stack, Text, Title } from "@mantine/core";
import { IconFile, IconFileImport, IconFolderOpen, IconPlus } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import type { CommandOutputs, RecentProject } from "../../model/messages";
import { attempt } from "../app/bridge";
import { chooseFilesToImport, saveTemplate } from "../import/store";
import { formatMoment } from "../ui/format";
import { ListButton } from "../ui/ListButton";
import { Logo } from "../ui/Logo";
import { SampleButton } from "./SampleButton";
import classes from "./start.module.css";

const open = (path?: string) => attempt("Could not open the project", "project.open", { path });

function RecentList({ recent, onForget }: { recent: RecentProject[]; onForget(path: string): void }) {
  return (
    <div className={classes.recent}>
      {recent.map(({ path, name, openedAt, missing }) => (
        <ListButton
          key={path}
          icon={<IconFile size={18} stroke={1.5} />}
          label={<b>{name}</b>}
          description={path}
          detail={missing ? "Moved or deleted" : formatMoment(openedAt)}
          actions={
            <CloseButton
              size="sm"
              aria-label={`Remove ${name} from this list`}
              onClick={() => onForget(path)}
            />
          }
          onClick={() => open(path)}
        />
      ))}
    </div>
  );
}

export function StartScreen() {
  const [lists, setLists] = useState<CommandOutputs["start.list"]>();
  useEffect(() => {
    void attempt("Could not list recent projects", "start.list", {}).then((answer) =>
      setLists(answer?.value),
    );
  }, []);

  function forget(path: string) {
    void attempt("Could not change the list", "start.forget", { path });
    setLists(lists && { ...lists, recent: lists.recent.filter((project) => project.path !== path) });
  }

  return (
    <main className={classes.screen}>
      <Stack gap={22} className={classes.column}>
        <Group justify="space-between">
          <Group gap="md">
            <Logo size={48} />
            <div>
              <Title order={1} fz={24}>
                Spanwise
              </Title>
              <Text c="dimmed">Optical network plans, each one checked and shown beside a proven bound.</Text>
            </div>
          </Group>
          <Group gap="xs">
            <Button size="sm" leftSection={<IconFileImport size={16} />} onClick={chooseFilesToImport}>
              Import files
            </Button>
            <Button
              size="sm"
              variant="default"
              leftSection={<IconFolderOpen size={16} />}
              onClick={() => open()}
            >
              Open
            </Button>
            <Button
              size="sm"
              variant="default"
              leftSection={<IconPlus size={16} />}
              onClick={() => attempt("Could not create the project", "project.new", {})}
            >
              New
            </Button>
          </Group>
        </Group>
        {lists && (
          <>
            <Text c="dimmed">
              Have a network of your own? Drop spreadsheets, map files or files from other planning tools on
              this window, or start from the{" "}
              <Anchor component="button" inherit underline="always" onClick={saveTemplate}>
                template workbook
              </Anchor>
              .
            </Text>
            {lists.recent.length > 0 && (
              <Stack component="section" aria-label="Recent projects" gap="xs">
                <Title order={2} fz={14}>
                  Recent projects
                </Title>
                <RecentList recent={lists.recent} onForget={forget} />
              </Stack>
            )}
            <Stack component="section" aria-label="Samples" gap="xs">
              <Title order={2} fz={14}>
                Start from a sample
              </Title>
              <div className={classes.samples}>
                {lists.samples.map((sample) => (
                  <SampleButton key={sample.id} sample={sample} />
                ))}
              </div>
            </Stack>
          </>
        )}
      </Stack>
    </main>
  );
}
