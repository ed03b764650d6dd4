import {
  Alert,
  Button,
  Center,
  Group,
  Loader,
  Modal,
  Paper,
  Pill,
  SimpleGrid,
  Stack,
  Text,
} from "@mantine/core";
import { useMemo, useState } from "react";
import type { ImportOptions } from "../../model/import";
import type { ImportPreview } from "../../model/messages";
import { counted, formatGbps } from "../../model/units";
import { attempt } from "../app/bridge";
import { useScheme } from "../app/theme";
import { SketchView } from "../map/SketchView";
import { Figures } from "../ui/Figures";
import { fileNameOf } from "../ui/format";
import { ProblemList } from "../ui/ProblemList";
import { ImportOptionsForm } from "./ImportOptionsForm";
import { chooseFilesToImport, closeImport, dropFromImport, useImport } from "./store";
import { usePreview } from "./use-preview";

function Picture({ preview }: { preview?: ImportPreview }) {
  const scheme = useScheme();
  return (
    <Paper withBorder style={{ overflow: "hidden", alignSelf: "start" }}>
      {preview?.ok ? (
        <SketchView
          sketch={preview.sketch}
          scheme={scheme}
          width={400}
          height={240}
          label="The imported network"
        />
      ) : (
        <Center h={240}>
          {preview ? <Text c="dimmed">Nothing to show yet</Text> : <Loader size="sm" aria-label="Reading" />}
        </Center>
      )}
    </Paper>
  );
}

function Findings({ preview }: { preview: ImportPreview }) {
  if (!preview.ok) {
    return (
      <Alert color="red" title={`${counted(preview.problems.length, "problem")}; nothing has been imported`}>
        <ProblemList problems={preview.problems} maxHeight={160} />
      </Alert>
    );
  }
  if (preview.warnings.length === 0) return null;
  return (
    <Alert color="yellow" title="Please check" role="status">
      <ProblemList problems={preview.warnings.map((message) => ({ message }))} maxHeight={130} />
    </Alert>
  );
}

function ImportForm({ paths }: { paths: string[] }) {
  const [options, setOptions] = useState<ImportOptions>({});
  const request = useMemo(() => ({ paths, options }), [paths, options]);
  const { preview, stale } = usePreview(request);
  const [importing, setImporting] = useState(false);
  const read = preview?.ok ? preview : undefined;

  async function confirm() {
    setImporting(true);
    if (await attempt("Could not import", "import.asProject", request)) closeImport();
    else setImporting(false);
  }

  return (
    <Stack gap="sm">
      <Group gap={6}>
        {paths.map((path) => {
          const name = fileNameOf(path);
          const format = read?.files.find((file) => file.name === name)?.format;
          return (
            <Pill key={path} withRemoveButton onRemove={() => dropFromImport(path)}>
              {format ? `${name} · ${format}` : name}
            </Pill>
          );
        })}
        <Button variant="subtle" size="compact-xs" onClick={chooseFilesToImport}>
          Add files
        </Button>
      </Group>
      <SimpleGrid cols={2}>
        <Picture preview={preview} />
        <Stack gap="sm">
          {read && (
            <Figures
              figures={[
                { label: "Sites", value: read.counts.sites },
                { label: "Links", value: read.counts.links },
                { label: "Demands", value: read.counts.demands },
                { label: "Traffic", value: formatGbps(read.counts.totalGbps) },
              ]}
            />
          )}
          <ImportOptionsForm options={options} applied={read?.applied ?? {}} onChange={setOptions} />
        </Stack>
      </SimpleGrid>
      {preview && <Findings preview={preview} />}
      <Group justify="end" gap="xs">
        {stale && preview && <Loader size="xs" aria-label="Reading" />}
        <Button variant="default" onClick={closeImport}>
          Cancel
        </Button>
        <Button disabled={!read || stale} loading={importing} onClick={confirm}>
          Import as a new project
        </Button>
      </Group>
    </Stack>
  );
}

export function ImportDialog() {
  const paths = useImport((state) => state.paths);
  if (paths.length === 0) return null;
  return (
    <Modal opened size={900} title="Import" closeOnClickOutside={false} onClose={closeImport}>
      <ImportForm paths={paths} />
    </Modal>
  );
}
