import { Button, Group } from "@mantine/core";
import { useMemo } from "react";
import { PROTECTION_LABELS } from "../../model/fields";
import { endsLabel } from "../../model/lookup";
import { circuitsOf, PROTECTION_CLASSES, totalGbps } from "../../model/network";
import { counted, formatGbps } from "../../model/units";
import { useNetwork } from "../app/project";
import { chooseFilesToImport } from "../import/store";
import { select } from "../selection/store";
import { Figures } from "../ui/Figures";
import { ListButton } from "../ui/ListButton";
import { PanelSection } from "../ui/PanelSection";
import { openGenerateTraffic } from "./GenerateDialog";
import { largestDemands } from "./largest";
import { openProtectAll } from "./ProtectDialog";
import { openScaleTraffic } from "./ScaleDialog";

const LARGEST_LISTED = 8;

export function TrafficPanel() {
  const network = useNetwork();
  const { demands } = network;
  const largest = useMemo(() => largestDemands(demands, LARGEST_LISTED), [demands]);
  const classes = useMemo(
    () =>
      PROTECTION_CLASSES.map((protection) => ({
        protection,
        members: demands.filter((demand) => demand.protection === protection),
      })).filter(({ members }) => members.length > 0),
    [demands],
  );
  return (
    <>
      <PanelSection title="Traffic">
        <Figures
          figures={[
            { label: "Demands", value: demands.length },
            { label: "Traffic", value: formatGbps(totalGbps(network)) },
            {
              label: "Circuits",
              value: demands.reduce((sum, demand) => sum + circuitsOf(demand, network), 0),
              help: `Each demand is rounded up to whole circuits of ${formatGbps(network.channelGbps)}.`,
            },
          ]}
        />
        <Group gap={6} grow>
          <Button variant="default" disabled={network.sites.length < 2} onClick={openGenerateTraffic}>
            Generate…
          </Button>
          <Button variant="default" disabled={demands.length === 0} onClick={openScaleTraffic}>
            Scale…
          </Button>
          <Button variant="default" onClick={chooseFilesToImport}>
            Import…
          </Button>
        </Group>
      </PanelSection>
      {demands.length > 0 && (
        <>
          <PanelSection
            title="Protection asked for"
            aside={
              <Button variant="subtle" size="compact-xs" onClick={openProtectAll}>
                Set for all…
              </Button>
            }
          >
            <div>
              {classes.map(({ protection, members }) => (
                <ListButton
                  key={protection}
                  label={PROTECTION_LABELS[protection]}
                  detail={counted(members.length, "demand")}
                  onClick={() => select({ demands: members.map(({ id }) => id) })}
                />
              ))}
            </div>
          </PanelSection>
          <PanelSection title="Largest demands">
            <div>
              {largest.map((demand) => (
                <ListButton
                  key={demand.id}
                  label={endsLabel(network, demand)}
                  detail={formatGbps(demand.gbps)}
                  onClick={() => select({ demands: [demand.id] })}
                />
              ))}
            </div>
          </PanelSection>
        </>
      )}
    </>
  );
}
