import { Box, Group, Loader, Text } from "@mantine/core";
import { IconAlertOctagon, IconAlertTriangle, IconCircleCheck, IconInfoCircle } from "@tabler/icons-react";
import { useState } from "react";
import type { Finding } from "../../model/health";
import { formatNumber } from "../../model/units";
import { select } from "../selection/store";
import { ListButton } from "../ui/ListButton";
import { PanelSection } from "../ui/PanelSection";
import { useHealth } from "./use-health";

const ICONS = {
  problem: <IconAlertOctagon size={16} color="var(--mantine-color-red-6)" role="img" aria-label="Problem" />,
  warning: (
    <IconAlertTriangle size={16} color="var(--mantine-color-orange-6)" role="img" aria-label="Warning" />
  ),
  note: <IconInfoCircle size={16} color="var(--mantine-color-dimmed)" role="img" aria-label="Note" />,
};

/** The inspector is about to cover the lower part of the panel. */
const scrollToTop = (element: HTMLElement | null) =>
  void requestAnimationFrame(() => element?.scrollIntoView());

function Cases({ finding: { advice, cases, count } }: { finding: Finding }) {
  return (
    <Box pl={24} py={4}>
      <Text size="xs" c="dimmed" mb={2}>
        {advice}
      </Text>
      {cases.map(({ label, focus }, index) => (
        <ListButton key={index} label={<span title={label}>{label}</span>} onClick={() => select(focus)} />
      ))}
      {count > cases.length && (
        <Text size="xs" c="dimmed">
          And {formatNumber(count - cases.length, 0)} more.
        </Text>
      )}
    </Box>
  );
}

export function HealthPanel() {
  const { findings, error } = useHealth();
  const [openId, setOpenId] = useState<string>();

  function toggle({ id, focus }: Finding) {
    setOpenId(id === openId ? undefined : id);
    select(id === openId ? {} : focus);
  }

  return (
    <PanelSection title="Health" aside={!findings && !error && <Loader size={14} aria-label="Checking" />}>
      {error && <Text size="xs">{error}</Text>}
      {findings?.length === 0 && (
        <Group gap={8} wrap="nowrap">
          <IconCircleCheck size={16} color="var(--mantine-color-teal-7)" style={{ flex: "none" }} />
          <Text size="xs">
            No single link or site splits the network, and lengths and positions look sound.
          </Text>
        </Group>
      )}
      <div>
        {findings?.map((finding) => (
          <div key={finding.id} ref={finding.id === openId ? scrollToTop : undefined}>
            <ListButton
              icon={ICONS[finding.severity]}
              label={finding.title}
              detail={formatNumber(finding.count, 0)}
              active={finding.id === openId}
              onClick={() => toggle(finding)}
            />
            {finding.id === openId && <Cases finding={finding} />}
          </div>
        ))}
      </div>
    </PanelSection>
  );
}
