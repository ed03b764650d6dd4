import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { STUDIES } from "./descriptions";

const PAGE = new URL("../docs/studies.md", import.meta.url);
/** Where a study's page has another name than the study. */
const PAGES = {
  rwa: "wavelengths",
  rsa: "flex-grid",
  signal: "optics",
  fix: "resilience",
  availability: "resilience",
  growth: "resilience",
  "link-headroom": "headroom",
};
const pageOf = ({ id }) => `${PAGES[id] ?? id}.md`;

function rowsOf(study) {
  const sources = [...new Set(study.methods.map(({ source }) => source))];
  return sources.map((source, index) => {
    const methods = study.methods.filter((method) => method.source === source).map(({ id }) => `\`${id}\``);
    const lead =
      index === 0 ? [study.question, `[${study.title}](${pageOf(study)}), \`${study.id}\``] : ["", ""];
    return `| ${[...lead, methods.join(", "), source ?? "Spanwise"].join(" | ")} |`;
  });
}

test("the manual lists every study, method and source", async () => {
  const text = [
    "# Studies",
    "",
    "<!-- Made from the studies' descriptions by `npm run test:unit -- solvers/descriptions --update`. -->",
    "",
    "The first method of a study is its default. In the window, studies without a tab are under **Plan**, **More**.",
    "",
    "| Question | Study | Methods | Source |",
    "| - | - | - | - |",
    ...STUDIES.flatMap(rowsOf),
    "",
    "## Link costs",
    "",
    "A channel on a link costs the link's **Cost per channel**, or else its length in km, or else 1. Feeds, lossy delivery, ring routing, dual homing and the headroom studies name the unit that results: the project's currency if every link has a cost, channel-km if all go by length, and otherwise _cost units_. Enter their prices in the same unit.",
  ].join("\n");
  await expect(
    await format(text, { ...(await resolveConfig(PAGE)), parser: "markdown" }),
  ).toMatchFileSnapshot(fileURLToPath(PAGE));
  expect(STUDIES.map(pageOf).filter((name) => !existsSync(new URL(name, PAGE)))).toEqual([]);
});

test("a sheet's id names one sheet", () => {
  const sheets = [...new Set(STUDIES.flatMap(({ sheets = [] }) => sheets))];
  expect(new Set(sheets.map(({ id }) => id)).size).toBe(sheets.length);
});

test("every source gives its authors, then its title in straight quotes", () => {
  const sources = STUDIES.flatMap(({ methods }) =>
    methods.flatMap(({ source }) => source?.split("; ") ?? []),
  );
  expect(sources.filter((source) => !/^[^"]+, "[^"]+"(, [^"]+)?$/.test(source))).toEqual([]);
});
