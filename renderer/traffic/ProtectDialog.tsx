import { Radio, Stack, Text } from "@mantine/core";
import { setProtection } from "../../model/edits/traffic";
import { PROTECTION_LABELS } from "../../model/fields";
import { PROTECTION_CLASSES, type ProtectionClass } from "../../model/network";
import { counted } from "../../model/units";
import { currentNetwork } from "../app/project";
import { applyEdit } from "../editing/apply";
import { DialogForm, openDialog } from "../ui/dialogs";

export const PROTECTION_HELP: Record<ProtectionClass, string> = {
  none: "One lightpath for each circuit.",
  link: "A second lightpath that shares no link with the first.",
  site: "A second lightpath that shares no link, and no site on the way.",
  risk: "A second lightpath that shares no link and no risk group, such as a duct.",
};

export function openProtectAll() {
  return openDialog("Protection for all demands", (close) => (
    <DialogForm
      action={`Set for ${counted(currentNetwork().demands.length, "demand")}`}
      onCancel={close}
      onSubmit={async (form) => {
        const protection = form.get("protection") as ProtectionClass;
        if (await applyEdit(({ demands }) => setProtection(demands, protection))) close();
      }}
    >
      <Radio.Group name="protection" aria-label="Protection" defaultValue="link">
        <Stack gap={8}>
          {PROTECTION_CLASSES.map((value) => (
            <Radio
              key={value}
              value={value}
              label={PROTECTION_LABELS[value]}
              description={PROTECTION_HELP[value]}
            />
          ))}
        </Stack>
      </Radio.Group>
      <Text size="xs" c="dimmed">
        To set it for some demands only, select them in the table under Traffic.
      </Text>
    </DialogForm>
  ));
}
