export function isTyping(): boolean {
  const focused = document.activeElement;
  return (
    focused instanceof HTMLTextAreaElement ||
    (focused instanceof HTMLInputElement &&
      !focused.readOnly &&
      !["checkbox", "radio"].includes(focused.type))
  );
}

export function isDialogOpen(): boolean {
  return document.querySelector("[role=dialog][aria-modal]") !== null;
}
