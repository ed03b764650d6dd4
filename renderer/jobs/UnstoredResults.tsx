import { Alert, Button, Group, Modal, Stack, Text } from "@mantine/core";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { ProblemList } from "../ui/ProblemList";
import { askAbout, countRetry, releaseResult, useUnstored, type HeldResult } from "./unstored";

async function storeAgain(job: number): Promise<void> {
  if (await attempt("Could not store the run", "job.store", { job })) countRetry(job);
}

async function saveInCopy(job: number): Promise<void> {
  const answer = await attempt("Could not save a copy", "job.saveInCopy", { job });
  showSaved(answer);
  if (answer?.value) releaseResult(job);
}

async function discard(job: number): Promise<void> {
  if (await attempt("Could not discard the result", "job.discard", { job })) releaseResult(job);
}

function Choices({ job, title, sentence, failure, retries }: HeldResult) {
  return (
    <Stack gap="sm">
      <Text>
        <b>{title}:</b> {sentence}
      </Text>
      <Alert color="red" p="xs" title={retries > 0 && "It still cannot be stored"}>
        <ProblemList problems={failure.problems} maxHeight={220} />
      </Alert>
      <Text c="dimmed">
        The result is kept, and the project stays open, until you store it, save it in a copy of the project
        or discard it.
      </Text>
      <Group gap="xs">
        <Button variant="subtle" color="red" mr="auto" onClick={() => discard(job)}>
          Discard the result
        </Button>
        <Button variant="default" onClick={() => saveInCopy(job)}>
          Save in a copy…
        </Button>
        <Button data-autofocus onClick={() => storeAgain(job)}>
          Try again
        </Button>
      </Group>
    </Stack>
  );
}

/** A button for each result that could not be stored, and the dialog that decides what becomes of it. */
export function UnstoredResults() {
  const { held, asking } = useUnstored();
  const asked = held.find(({ job }) => job === asking);
  return (
    <>
      {held.map(({ job, title }) => (
        <Button key={job} size="compact-xs" color="red.9" onClick={() => askAbout(job)}>
          {title}: not stored
        </Button>
      ))}
      {asked && (
        <Modal opened size="lg" title="The run could not be stored" onClose={() => askAbout(undefined)}>
          <Choices {...asked} />
        </Modal>
      )}
    </>
  );
}
