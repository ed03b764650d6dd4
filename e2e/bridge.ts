/** Reaches the main process the way the page does, for steps that a test does not look at. */
import type { Page } from "@playwright/test";
import { fileURLToPath } from "node:url";
import { unpack } from "../model/parcel";
import type { Spanwise } from "./app";

export const CLI = fileURLToPath(new URL("../dist/cli/cli.js", import.meta.url));

/** The command's answer; its failure is thrown. */
export async function call(page: Page, name: string, input = {}) {
  const reply = await page.evaluate((args) => window.spanwise.call(...args), [name, input]);
  if (!reply.ok) throw new Error(`${name} failed: ${JSON.stringify(reply.failure)}`);
  return unpack(reply.value);
}

export function clickMenu(spanwise: Spanwise, id: string) {
  return spanwise.app.evaluate(
    ({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(),
    id,
  );
}
