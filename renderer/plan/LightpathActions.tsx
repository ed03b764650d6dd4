import { Button, Group } from "@mantine/core";
import { IconPencil, IconPin, IconPinnedOff } from "@tabler/icons-react";
import { pinCircuits, unpinCircuits } from "../../model/edits/pins";
import { findItem } from "../../model/lookup";
import type { Run } from "../../model/run";
import { useNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import { useSelection } from "../selection/store";
import { proposeHandEdit } from "./hand-edit";

const look = { variant: "default", size: "compact-xs", fw: 500 } as const;

/** For lightpaths chosen in a plan. Pins are kept in the project's demands, so pinning is an edit like any other. */
export function LightpathActions({ run }: { run: Run }) {
  const network = useNetwork();
  const chosen = useSelection((selection) => selection.lightpaths);
  const pinned = chosen.filter(({ demand, circuit }) =>
    findItem(network, "demands", demand)?.pinned?.some((pin) => pin.circuit === circuit),
  );
  return (
    <Group gap={6}>
      {pinned.length < chosen.length && (
        <Button
          {...look}
          leftSection={<IconPin size={12} />}
          title="Every later plan keeps the circuit exactly here."
          onClick={() => applyEdit((latest) => pinCircuits(latest, chosen, run.result.plan!.lightpaths))}
        >
          Pin
        </Button>
      )}
      {pinned.length > 0 && (
        <Button
          {...look}
          leftSection={<IconPinnedOff size={12} />}
          onClick={() => applyEdit((latest) => unpinCircuits(latest, pinned))}
        >
          Unpin
        </Button>
      )}
      {chosen.length === 1 && (
        <Button
          {...look}
          leftSection={<IconPencil size={12} />}
          onClick={() => proposeHandEdit({ runId: run.id, lightpath: chosen[0], waypoints: [] })}
        >
          Change route or channel
        </Button>
      )}
    </Group>
  );
}
