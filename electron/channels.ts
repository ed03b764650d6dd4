/** The only two IPC channels. Each message carries the name of its command or event. */
export const COMMAND_CHANNEL = "spanwise:command";
export const EVENT_CHANNEL = "spanwise:event";
