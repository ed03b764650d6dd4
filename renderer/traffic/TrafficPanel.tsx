import { useMemo } from "react";
import { PROTECTION_LABELS } from "../../model/fields";
import { endsLabel } from "../../model/lookup";
import { circuitsOf, PROTECTION_CLASSES, totalGbps } from "../../model/network";
import { counted, formatGbps } from "../../model/units";
import { useNetwork } from "../app/project";
import { select } from "../selection/store";
import { Figures } from "../ui/Figures";
import { ListButton } from "../ui/ListButton";
import { PanelSection } from "../ui/PanelSection";
import { largestDemands } from "./largest";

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
      </PanelSection>
      {demands.length > 0 && (
        <>
          <PanelSection title="Protection asked for">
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
