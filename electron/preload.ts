import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { Bridge } from "../model/messages";
import { COMMAND_CHANNEL, EVENT_CHANNEL } from "./channels";

const subscriptions = new Set<{ name: string; listener: (event: never) => void }>();

// Listeners get the payload alone: Electron's own event object would hand the page `ipcRenderer`.
ipcRenderer.on(EVENT_CHANNEL, (_event, name: string, payload: unknown) => {
  for (const subscription of [...subscriptions])
    if (subscription.name === name) subscription.listener(payload as never);
});

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(COMMAND_CHANNEL, name, input),
  on(name, listener) {
    const subscription = { name, listener };
    subscriptions.add(subscription);
    return () => void subscriptions.delete(subscription);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld("spanwise", bridge);
