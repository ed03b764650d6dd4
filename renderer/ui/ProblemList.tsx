import { ScrollArea, Stack, Text } from "@mantine/core";
import type { Problem } from "../../model/errors";
import { counted } from "../../model/units";

const MOST_SHOWN = 500;

export function ProblemList({ problems, maxHeight }: { problems: readonly Problem[]; maxHeight: number }) {
  return (
    <ScrollArea.Autosize mah={maxHeight} type="auto">
      <Stack gap={4} style={{ overflowWrap: "anywhere" }}>
        {problems.slice(0, MOST_SHOWN).map(({ place, message }, index) => (
          <Text key={index} size="xs">
            {place && <b>{place}: </b>}
            {message}
          </Text>
        ))}
        {problems.length > MOST_SHOWN && (
          <Text size="xs">And {counted(problems.length - MOST_SHOWN, "more problem")}.</Text>
        )}
      </Stack>
    </ScrollArea.Autosize>
  );
}
