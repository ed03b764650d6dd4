import { Text } from "@mantine/core";
import { Disclosure } from "./Disclosure";

export function Notes({
  label = "Assumptions and notes",
  notes,
}: {
  label?: string;
  notes: readonly string[];
}) {
  if (notes.length === 0) return null;
  return (
    <Disclosure label={label}>
      {notes.map((note) => (
        <Text key={note} size="xs" c="dimmed">
          {note}
        </Text>
      ))}
    </Disclosure>
  );
}
