import {
  Button,
  Checkbox,
  FileButton,
  Group,
  Image,
  Loader,
  NumberInput,
  SimpleGrid,
  Text,
  TextInput,
} from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { toFailure } from "../../model/errors";
import {
  logoAddress,
  MAX_REPORT_ROWS,
  REPORT_FORMAT_IDS,
  REPORT_FORMATS,
  REPORT_PRESETS,
  REPORT_SECTION_IDS,
  REPORT_SECTIONS,
  withPreset,
  type PresetId,
  type ReportSection,
  type ReportSpec,
} from "../../model/report";
import { runKindOf } from "../../solvers/descriptions";
import { attempt } from "../app/bridge";
import { showFailure } from "../app/notices";
import { useNetwork, useProject } from "../app/project";
import { existingSides, SidePicker } from "../compare/SidePicker";
import { PanelSection } from "../ui/PanelSection";
import { exportReport, setReportSpec, useReport, useReportSpec } from "./store";

function ExportButtons({ spec }: { spec: ReportSpec }) {
  const phase = useReport((state) => state.phase);
  if (phase !== undefined)
    return (
      <Group gap="xs" h={30} role="status">
        <Loader size="xs" />
        <Text flex={1}>{phase}</Text>
        <Button variant="default" onClick={() => attempt("Could not stop", "report.stop", {})}>
          Stop
        </Button>
      </Group>
    );
  return (
    <SimpleGrid cols={4} spacing={6}>
      {REPORT_FORMAT_IDS.map((format) => (
        <Button
          key={format}
          px={4}
          variant={format === "pdf" ? "filled" : "default"}
          aria-label={`Export ${REPORT_FORMATS[format].label}`}
          leftSection={<IconDownload size={13} />}
          onClick={() => exportReport(spec, format)}
        >
          {REPORT_FORMATS[format].label}
        </Button>
      ))}
    </SimpleGrid>
  );
}

export function ReportPanel() {
  const spec = useReportSpec();
  const [runs, scenarios] = [
    useProject((project) => project.runs),
    useProject((project) => project.scenarios),
  ];
  const { name } = useNetwork();
  const change = (part: Partial<ReportSpec>) => setReportSpec({ ...spec, ...part });

  async function chooseLogo(file: File | null) {
    try {
      if (file) change({ logo: logoAddress(file.name, new Uint8Array(await file.arrayBuffer())) });
    } catch (error) {
      showFailure("Could not use that logo", toFailure(error));
    }
  }

  return (
    <>
      <PanelSection title="Export">
        <ExportButtons spec={spec} />
      </PanelSection>
      <PanelSection title="Start from">
        <SimpleGrid cols={2} spacing={6}>
          {Object.entries(REPORT_PRESETS).map(([id, { label }]) => (
            <Button
              key={id}
              variant="default"
              px={4}
              onClick={() => setReportSpec(withPreset(spec, id as PresetId, runs, runKindOf))}
            >
              {label}
            </Button>
          ))}
        </SimpleGrid>
      </PanelSection>
      <PanelSection title="Cover">
        <TextInput
          label="Title"
          placeholder={name}
          maxLength={300}
          value={spec.title}
          onChange={(event) => change({ title: event.currentTarget.value })}
        />
        <TextInput
          label="Author"
          maxLength={300}
          value={spec.author}
          onChange={(event) => change({ author: event.currentTarget.value })}
        />
        <Group gap={6}>
          {spec.logo && <Image src={spec.logo} alt="Logo" h={28} w="auto" maw={110} fit="contain" />}
          <FileButton key={spec.logo} accept="image/png,image/jpeg" onChange={chooseLogo}>
            {(props) => (
              <Button {...props} variant="default">
                Choose a logo…
              </Button>
            )}
          </FileButton>
          {spec.logo && (
            <Button variant="subtle" onClick={() => change({ logo: undefined })}>
              Remove
            </Button>
          )}
        </Group>
      </PanelSection>
      <PanelSection title="Runs and scenarios">
        <SidePicker
          sides={existingSides(spec.sides, { runs, scenarios })}
          onChange={(sides) => change({ sides })}
        />
      </PanelSection>
      <PanelSection title="Sections">
        <Checkbox.Group
          aria-label="Sections"
          value={spec.sections}
          onChange={(sections) => change({ sections: sections as ReportSection[] })}
        >
          {REPORT_SECTION_IDS.map((id) => (
            <Checkbox key={id} mb={6} value={id} label={REPORT_SECTIONS[id]} />
          ))}
        </Checkbox.Group>
        <NumberInput
          label="Most rows of a table"
          description="In PDF and HTML. Excel and CSV get every row."
          inputWrapperOrder={["label", "input", "description"]}
          min={1}
          max={MAX_REPORT_ROWS}
          clampBehavior="strict"
          allowDecimal={false}
          value={spec.maxRows}
          onChange={(rows) => typeof rows === "number" && rows >= 1 && change({ maxRows: rows })}
        />
      </PanelSection>
    </>
  );
}
