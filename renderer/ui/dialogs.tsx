import { Button, Group, Stack, TextInput } from "@mantine/core";
import { modals } from "@mantine/modals";
import type { ReactNode } from "react";

/** `content` is given the function that closes the dialog with an answer; closing it otherwise answers undefined. */
export function openDialog<Answer = void>(
  title: string,
  content: (close: (answer?: Answer) => void) => ReactNode,
  size: number | string = "md",
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const modalId = crypto.randomUUID();
    const close = (answer?: Answer) => {
      resolve(answer);
      modals.close(modalId);
    };
    modals.open({ modalId, title, size, children: content(close), onClose: () => resolve(undefined) });
  });
}

interface DialogFormProps {
  /** The label of the button that submits. */
  action: string;
  danger?: boolean;
  disabled?: boolean;
  onSubmit(form: FormData): unknown;
  onCancel(): void;
  children: ReactNode;
}

export function DialogForm({ action, danger, disabled, onSubmit, onCancel, children }: DialogFormProps) {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!disabled) onSubmit(new FormData(event.currentTarget));
      }}
    >
      <Stack gap="sm" style={{ overflowWrap: "anywhere" }}>
        {children}
        <Group justify="end" gap="xs" mt={4}>
          <Button variant="default" onClick={() => onCancel()}>
            Cancel
          </Button>
          <Button
            type="submit"
            color={danger ? "red.9" : undefined}
            disabled={disabled}
            data-autofocus={danger}
          >
            {action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

export async function confirm(question: string, details: ReactNode, action: string): Promise<boolean> {
  const agreed = await openDialog<true>(question, (close) => (
    <DialogForm action={action} danger onSubmit={() => close(true)} onCancel={close}>
      {details}
    </DialogForm>
  ));
  return agreed ?? false;
}

export function askForName(title: string, suggestion: string, action: string): Promise<string | undefined> {
  return openDialog<string>(title, (close) => (
    <DialogForm
      action={action}
      onSubmit={(form) => close(String(form.get("name")).trim() || undefined)}
      onCancel={close}
    >
      <TextInput
        name="name"
        label="Name"
        defaultValue={suggestion}
        required
        withAsterisk={false}
        data-autofocus
        onFocus={(event) => event.target.select()}
      />
    </DialogForm>
  ));
}
