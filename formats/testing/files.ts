import { InputError } from "../../model/errors";
import { importNetwork } from "../import";

export const file = (name, content) => ({
  name,
  bytes:
    content instanceof Uint8Array
      ? content
      : Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});

export const importOne = (name, content, options = {}, base = undefined) =>
  importNetwork([file(name, content)], options, base);

/** The lines of the error that an import is expected to end in. */
export async function refusal(importing) {
  const error = await importing.then(
    () => new Error("The import was accepted"),
    (thrown) => thrown,
  );
  if (!(error instanceof InputError)) throw error;
  return error.message.split("\n");
}

export function sndlib({ meta = [], nodes = [], links = [], demands = [] }) {
  const section = (name, lines) => [`${name} (`, ...lines.map((line) => `  ${line}`), ")"];
  return [
    "?SNDlib native format; type: network; version: 1.0",
    ...section("NODES", nodes),
    ...section("LINKS", links),
    ...section("DEMANDS", demands),
    ...section("META", meta),
  ].join("\n");
}

export const SWISS_NODES = ["Zürich ( 8.54 47.38 )", "Genève ( 6.14 46.20 )", "Bern ( 7.45 46.95 )"];
