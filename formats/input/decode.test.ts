import { expect, test } from "vitest";
import { decodeText } from "./decode";

const text = "Zürich 1\nGenève 2\n";
const utf16 = (content) => Buffer.from(content, "utf16le");

test.each([
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE with a mark", utf16(`\uFEFF${text}`)],
  ["UTF-16BE with a mark", utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16LE", utf16(text)],
  ["UTF-16BE", utf16(text).swap16()],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["a final Ctrl-Z", Buffer.from(`${text}\u001a`)],
])("%s needs no guess", (_name, bytes) => {
  expect(decodeText(bytes)).toEqual({ text, guessedEncoding: undefined });
});

test("a Windows code page is read and marked as a guess", () => {
  expect(decodeText(Buffer.from("Z\xfcrich, Marcq-en-Bar\x9cul, 5 \x80", "latin1"))).toEqual({
    text: "Zürich, Marcq-en-Barœul, 5 €",
    guessedEncoding: "windows-1252",
  });
});

test("Cyrillic text is told from Western", () => {
  const russian = "Москва и Новосибирск соединены линией, которая проходит через Екатеринбург и Омск";
  const bytes = Uint8Array.from(russian, (letter) => letter.charCodeAt(0) - (letter >= "А" ? 0x350 : 0));
  expect(decodeText(bytes)).toEqual({ text: russian, guessedEncoding: "windows-1251" });
});

test("a stray byte does not spoil the rest of a UTF-8 file", () => {
  const bytes = Buffer.concat([Buffer.from("Orléans Besançon Nîmes Sète "), Buffer.from([0xe9, 0x20])]);
  expect(decodeText(bytes)).toEqual({
    text: "Orléans Besançon Nîmes Sète \uFFFD ",
    guessedEncoding: "utf-8",
  });
});

test.each([
  ["Новосибирск", "cdeee2eef1e8e1e8f0f1ea"],
  ["ソウルとサッポロ", "835c8345838b82c683548362837c838d"],
  ["Þórshöfn", "def3727368f6666e"],
])("the one name %s is found among markup", (name, hex) => {
  const [before, after] = ['{ "format": "spanwise-network", "sites": [{ "id": "A", "name": "', '" }] }'];
  expect(
    decodeText(Buffer.concat([Buffer.from(before), Buffer.from(hex, "hex"), Buffer.from(after)])).text,
  ).toBe(before + name + after);
});
