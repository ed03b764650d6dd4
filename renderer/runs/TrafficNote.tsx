import { Alert, Anchor, Button, Group, Text } from "@mantine/core";
import { useMemo } from "react";
import type { StudyDescription } from "../../model/study";
import { formatNumber } from "../../model/units";
import { useNetwork } from "../app/project";
import { chooseFilesToImport } from "../import/store";
import { openGenerateTraffic } from "../traffic/GenerateDialog";
import { openProtectAll } from "../traffic/ProtectDialog";

/** What a study will make of the demands, where that is easy to miss, and the way to change it. */
export function TrafficNote({ study }: { study: StudyDescription }) {
  const { demands, sites } = useNetwork();
  const asking = useMemo(() => demands.filter(({ protection }) => protection !== "none").length, [demands]);
  if (demands.length === 0)
    return (
      <Alert color="yellow" role="status">
        This network has no demands yet.
        <Group gap={6} mt={6}>
          <Button variant="default" disabled={sites.length < 2} onClick={openGenerateTraffic}>
            Generate traffic…
          </Button>
          <Button variant="default" onClick={chooseFilesToImport}>
            Import…
          </Button>
        </Group>
      </Alert>
    );
  if (!study.followsProtectionClasses) return null;
  return (
    <Text size="xs">
      Demands that ask for protection: {asking === 0 ? "none" : formatNumber(asking)} of{" "}
      {formatNumber(demands.length)}.{" "}
      <Anchor
        component="button"
        inherit
        underline="always"
        aria-label="Change the protection"
        onClick={openProtectAll}
      >
        Change
      </Anchor>
    </Text>
  );
}
