import fs from "node:fs";
import path from "node:path";
import { expect, test } from "./app";
import { goTo, rowsOf } from "./window";

const SITES = "Name;Lat;Long;Owner\nLyon;45,76;4,84;Ours\nParis;48,86;2,35;Ours\nNantes;47,22;-1,55;Leased\n";

function written(spanwise, files) {
  return Object.entries(files).map(([name, content]) => {
    const file = path.join(spanwise.folder, name);
    fs.writeFileSync(file, content);
    return file;
  });
}

const dialogOf = (page) => page.getByRole("dialog", { name: "Import" });
const figure = (page, label) => dialogOf(page).locator(`dt:text-is("${label}") + dd`);

async function startWith(spanwise, files) {
  const page = await spanwise.launch();
  await spanwise.stubOpenDialog(...written(spanwise, files));
  await page.getByRole("button", { name: "Import files" }).click();
  return page;
}

test("shows a table's problems, and imports it once they are corrected", async ({ spanwise }, testInfo) => {
  const links = "Fibre plan 2027\n\nFrom;Far end;Run;Duct\nLyon;Paris;1.000;North\nParis;Nantes;200;North\n";
  const page = await startWith(spanwise, { "sites.csv": SITES, "links.csv": links });
  const dialog = dialogOf(page);
  const confirm = dialog.getByRole("button", { name: "Import as a new project" });

  await expect(dialog.getByRole("alert")).toContainText('links.csv, row 3: there is no column for "To"');
  await expect(dialog.getByRole("table", { name: "First rows of links.csv" })).toContainText("Nantes");
  await expect(confirm).toBeDisabled();
  await page.screenshot({ path: testInfo.outputPath("problem.png") });

  await dialog.getByLabel("Far end holds").selectOption("To");
  await expect(figure(page, "Links")).toHaveText("2");
  await dialog.getByLabel("Run holds").selectOption("Length");
  await expect(dialog.getByRole("alert")).toContainText('row 4: "Run" is "1.000"; that could mean 1 or 1000');
  await dialog.getByLabel("Decimal mark").selectOption("comma");
  await dialog.getByLabel("Length unit").selectOption("miles");
  await expect(confirm).toBeEnabled();
  await expect(figure(page, "Risk groups")).toHaveText("1");
  await page.screenshot({ path: testInfo.outputPath("corrected.png") });

  await confirm.click();
  await page.getByRole("tab", { name: "Links" }).click();
  await expect(rowsOf(page, "Links").first()).toContainText("1,609.3");
});

test("saves the template, imports it, then adds and replaces traffic and undoes both", async ({
  spanwise,
}, testInfo) => {
  const page = await startWith(spanwise, { "sites.csv": SITES });
  const dialog = dialogOf(page);
  const template = path.join(spanwise.folder, "template.xlsx");
  await spanwise.stubSaveDialog(template);
  await dialog.getByRole("button", { name: "Save a template workbook" }).click();
  await page.getByRole("button", { name: "Dismiss" }).click();
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await spanwise.stubOpenDialog(template);
  await page.getByRole("button", { name: "Import files" }).click();
  await expect(figure(page, "Traffic")).toHaveText("1,700 Gb/s");
  await page.screenshot({ path: testInfo.outputPath("template.png") });
  await dialog.getByRole("button", { name: "Import as a new project" }).click();
  await goTo(page, "Traffic");
  const demands = rowsOf(page, "Demands");
  await expect(demands).toHaveCount(3);

  await spanwise.stubOpenDialog(
    ...written(spanwise, { "traffic.csv": "Gb/s,Paris,Lyon,Bordeaux\nParis,,100,200\nLyon,,,\n" }),
  );
  const chooseTraffic = () =>
    spanwise.app.evaluate(({ BrowserWindow, Menu }) => {
      const items = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items);
      items.find(({ label }) => /^Import/.test(label)).click(undefined, BrowserWindow.getAllWindows()[0]);
    });
  await chooseTraffic();
  await expect(figure(page, "Demands")).toHaveText("5");
  await page.screenshot({ path: testInfo.outputPath("into-project.png") });
  await dialog.getByRole("button", { name: "Add to this project" }).click();
  await expect(dialog).toBeHidden();
  await expect(demands).toHaveCount(5);

  await chooseTraffic();
  await dialog.getByText("Replace its traffic").click();
  await dialog.getByRole("button", { name: "Replace the traffic" }).click();
  await expect(demands).toHaveCount(2);

  for (const count of [5, 3]) {
    await page.getByRole("banner").getByRole("button", { name: /^Undo/ }).click();
    await expect(demands).toHaveCount(count);
  }
});
