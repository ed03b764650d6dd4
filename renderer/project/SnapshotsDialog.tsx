import { Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconPencil, IconTrash } from "@tabler/icons-react";
import { useState } from "react";
import type { SnapshotSummary } from "../../model/messages";
import { counted } from "../../model/units";
import { attempt } from "../app/bridge";
import { showNotice } from "../app/notices";
import { useProject } from "../app/project";
import { askForName, confirm, openDialog } from "../ui/dialogs";
import { formatMoment } from "../ui/format";
import { RowMenu } from "../ui/RowMenu";

function SnapshotRow({
  snapshot: { id, name, createdAt, counts },
  close,
}: {
  snapshot: SnapshotSummary;
  close(): void;
}) {
  async function restore() {
    if (!(await attempt("Could not restore the snapshot", "snapshot.restore", { id }))) return;
    close();
    showNotice(`Restored "${name}". Undo takes you back.`);
  }
  async function rename() {
    const typed = await askForName("Rename the snapshot", name, "Rename");
    if (typed) await attempt("Could not rename the snapshot", "snapshot.rename", { id, name: typed });
  }
  async function remove() {
    if (await confirm(`Delete the snapshot "${name}"?`, <Text>This cannot be undone.</Text>, "Delete"))
      await attempt("Could not delete the snapshot", "snapshot.delete", { id });
  }
  return (
    <Group gap="xs" wrap="nowrap">
      <Stack gap={0} flex={1} miw={0}>
        <Text fw={600} truncate>
          {name}
        </Text>
        <Text size="xs" c="dimmed">
          {formatMoment(createdAt)} · {counted(counts.sites, "site")}, {counted(counts.links, "link")},{" "}
          {counted(counts.demands, "demand")}
        </Text>
      </Stack>
      <Button variant="default" size="compact-xs" aria-label={`Restore ${name}`} onClick={restore}>
        Restore
      </Button>
      <RowMenu
        subject={name}
        actions={[
          { label: "Rename…", icon: IconPencil, onClick: rename },
          { label: "Delete…", icon: IconTrash, onClick: remove },
        ]}
      />
    </Group>
  );
}

function Snapshots({ close }: { close(): void }) {
  const snapshots = useProject((project) => project.snapshots);
  const [name, setName] = useState("");
  const suggestion = `Snapshot ${snapshots.length + 1}`;
  async function take() {
    if (await attempt("Could not take the snapshot", "snapshot.create", { name: name.trim() || suggestion }))
      setName("");
  }
  return (
    <Stack gap="sm">
      <Text size="xs" c="dimmed">
        A snapshot keeps the network, traffic and settings as they are now, inside the project file.
      </Text>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void take();
        }}
      >
        <Group gap="xs">
          <TextInput
            flex={1}
            aria-label="Snapshot name"
            placeholder={suggestion}
            data-autofocus
            value={name}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          <Button type="submit">Take a snapshot</Button>
        </Group>
      </form>
      {snapshots.map((snapshot) => (
        <SnapshotRow key={snapshot.id} snapshot={snapshot} close={close} />
      ))}
    </Stack>
  );
}

export function openSnapshots() {
  return openDialog("Snapshots", (close) => <Snapshots close={close} />, 520);
}
