import {
  Alert,
  Button,
  Center,
  Group,
  Loader,
  Modal,
  Paper,
  Pill,
  SegmentedControl,
  Stack,
  Text,
} from "@mantine/core";
import { useMemo, useState } from "react";
import type { ImportOptions } from "../../model/import";
import type { ImportPreview } from "../../model/messages";
import { counted, formatGbps } from "../../model/units";
import { attempt } from "../app/bridge";
import { useProjectStore } from "../app/project";
import { useScheme } from "../app/theme";
import { SketchView } from "../map/SketchView";
import { Figures } from "../ui/Figures";
import { fileNameOf } from "../ui/format";
import { ProblemList } from "../ui/ProblemList";
import { type DestinationId, DESTINATIONS, requestFor } from "./destinations";
import classes from "./import.module.css";
import { ImportOptionsForm } from "./ImportOptionsForm";
import { chooseFilesToImport, closeImport, dropFromImport, saveTemplate, useImport } from "./store";
import { TableCorrections } from "./TableCorrections";
import { usePreview } from "./use-preview";

function Picture({ preview }: { preview?: ImportPreview }) {
  const scheme = useScheme();
  return (
    <Paper withBorder style={{ overflow: "hidden", flex: "none" }}>
      {preview?.ok ? (
        <SketchView
          sketch={preview.sketch}
          scheme={scheme}
          width={340}
          height={200}
          label="The imported network"
        />
      ) : (
        <Center w={340} h={200}>
          {preview ? <Text c="dimmed">Nothing to show yet</Text> : <Loader size="sm" aria-label="Reading" />}
        </Center>
      )}
    </Paper>
  );
}

function Findings({ preview }: { preview: ImportPreview }) {
  if (!preview.ok) {
    return (
      <Alert
        p="xs"
        color="red"
        title={`${counted(preview.problems.length, "problem")}; nothing has been imported`}
      >
        <ProblemList problems={preview.problems} maxHeight={110} />
      </Alert>
    );
  }
  if (preview.warnings.length === 0) return null;
  return (
    <Alert p="xs" color="yellow" title="Please check" role="status">
      <ProblemList problems={preview.warnings.map((message) => ({ message }))} maxHeight={70} />
    </Alert>
  );
}

function ImportForm({ paths }: { paths: string[] }) {
  const [options, setOptions] = useState<ImportOptions>({});
  const hasProject = useProjectStore(({ project }) => Boolean(project));
  const [chosen, setChosen] = useState<DestinationId>("add");
  const destination = hasProject ? chosen : "new";
  const request = useMemo(() => requestFor(destination, paths, options), [destination, paths, options]);
  const { preview, stale } = usePreview(request);
  const [importing, setImporting] = useState(false);
  const read = preview?.ok ? preview : undefined;
  const tables = preview?.tables ?? [];

  async function confirm(into: DestinationId) {
    setImporting(true);
    const confirmed = requestFor(into, paths, options);
    if (await attempt("Could not import", DESTINATIONS[into].command, confirmed)) closeImport();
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
        <Button variant="subtle" size="compact-xs" ml="auto" onClick={saveTemplate}>
          Save a template workbook
        </Button>
      </Group>
      <Group align="start" wrap="nowrap">
        <Picture preview={preview} />
        <Stack gap="xs" flex={1}>
          {read && (
            <Figures
              figures={[
                { label: "Sites", value: read.counts.sites },
                { label: "Links", value: read.counts.links },
                { label: "Demands", value: read.counts.demands },
                { label: "Risk groups", value: read.counts.riskGroups },
                { label: "Traffic", value: formatGbps(read.counts.totalGbps) },
              ]}
            />
          )}
          <ImportOptionsForm
            paths={paths}
            hasTables={tables.length > 0}
            options={options}
            applied={read?.applied ?? {}}
            onChange={setOptions}
          />
        </Stack>
      </Group>
      {preview && <Findings preview={preview} />}
      {tables.length > 0 && (
        <TableCorrections
          tables={tables}
          corrections={options.tables ?? {}}
          onChange={(corrections) => setOptions({ ...options, tables: corrections })}
        />
      )}
      <Group justify="end" gap="xs" className={classes.actions}>
        {hasProject && (
          <SegmentedControl
            aria-label="Import into"
            mr="auto"
            value={destination}
            data={Object.entries(DESTINATIONS).map(([value, { label }]) => ({ value, label }))}
            onChange={(value) => setChosen(value as DestinationId)}
          />
        )}
        {stale && preview && <Loader size="xs" aria-label="Reading" />}
        <Button variant="default" onClick={closeImport}>
          Cancel
        </Button>
        {destination !== "new" && (
          <Button variant="default" disabled={!read || stale || importing} onClick={() => confirm("new")}>
            {DESTINATIONS.new.button}
          </Button>
        )}
        <Button disabled={!read || stale} loading={importing} onClick={() => confirm(destination)}>
          {DESTINATIONS[destination].button}
        </Button>
      </Group>
    </Stack>
  );
}

export function ImportDialog() {
  const paths = useImport((state) => state.paths);
  if (paths.length === 0) return null;
  return (
    <Modal
      opened
      size={1040}
      centered={false}
      yOffset="3dvh"
      title="Import"
      closeOnClickOutside={false}
      onClose={closeImport}
    >
      <ImportForm paths={paths} />
    </Modal>
  );
}
