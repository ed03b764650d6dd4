import { Button, Text } from "@mantine/core";
import { IconArrowRight, IconSettings } from "@tabler/icons-react";
import { builtLinks, totalGbps } from "../../model/network";
import { formatGbps } from "../../model/units";
import { useNetwork } from "../app/project";
import { HealthPanel } from "../health/HealthPanel";
import { openSettings } from "../project/SettingsDialog";
import { Figures } from "../ui/Figures";
import { IconButton } from "../ui/IconButton";
import { PanelSection } from "../ui/PanelSection";
import { goTo } from "../workspace/store";

export function NetworkPanel() {
  const network = useNetwork();
  const links = builtLinks(network);
  const lengthKm = links.reduce((sum, link) => sum + (link.lengthKm ?? 0), 0);
  return (
    <>
      <PanelSection
        title="Network"
        aside={<IconButton icon={IconSettings} label="Project settings" onClick={openSettings} />}
      >
        <Figures
          figures={[
            { label: "Sites", value: network.sites.length },
            { label: "Links built", value: links.length },
            { label: "Route length", value: lengthKm || "–", unit: lengthKm ? "km" : undefined, digits: 0 },
            { label: "Demands", value: network.demands.length },
            { label: "Traffic", value: formatGbps(totalGbps(network)) },
            {
              label: "Line rate",
              value: network.channelGbps,
              unit: "Gb/s",
              help: "What one channel carries.",
            },
          ]}
        />
        {network.notes && (
          <Text size="xs" c="dimmed" style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
            {network.notes}
          </Text>
        )}
        {network.demands.length > 0 && (
          <Button variant="light" rightSection={<IconArrowRight size={14} />} onClick={() => goTo("plan")}>
            Plan this network
          </Button>
        )}
      </PanelSection>
      {network.sites.length > 0 && <HealthPanel />}
    </>
  );
}
