import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test as base } from "./app";

const PAGE = "spanwise://app/index.html";

/** A loopback server of the test's own, which nothing should reach. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  outside: async ({}, use) => {
    const requests = [];
    const server = http.createServer((request, response) => {
      requests.push(request.url);
      response.setHeader("Access-Control-Allow-Origin", "*").end("reached");
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    await use({ url: `http://127.0.0.1:${server.address().port}/`, requests });
    server.closeAllConnections();
    server.close();
  },
});

test("the page is sandboxed and isolated, with only the bridge", async ({ spanwise }) => {
  const page = await spanwise.launch({ env: { SPANWISE_DEV_URL: pathToFileURL(spanwise.folder).href } });
  expect(page.url()).toBe(PAGE);
  expect(
    await spanwise.app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    ),
  ).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    webSecurity: true,
  });
  expect(
    await page.evaluate(() => ({
      node: ["require", "process", "Buffer", "ipcRenderer"].filter((name) => name in window),
      bridge: Object.keys(window.spanwise).sort(),
      webview: "loadURL" in document.createElement("webview"),
    })),
  ).toEqual({ node: [], bridge: ["call", "on", "pathOf"], webview: false });
});

test("the content security policy stops injected code and the network", async ({ spanwise, outside }) => {
  const page = await spanwise.launch();
  await page.evaluate((url) => {
    window.blocked = [];
    document.addEventListener("securitypolicyviolation", (event) =>
      window.blocked.push(`${event.effectiveDirective} ${event.blockedURI.replace(/^http.*/, "outside")}`),
    );
    const add = (tag, properties) =>
      document.body.append(Object.assign(document.createElement(tag), properties));
    add("script", { textContent: "window.ran = true" });
    add("script", { src: url });
    add("img", { src: url });
    add("iframe", { src: url });
    fetch(url).catch(() => {});
    // Code that the debugger evaluates is exempt, but a timer's text is not.
    setTimeout(() => setTimeout("window.ran = true"));
  }, outside.url);
  await expect
    .poll(() => page.evaluate(() => window.blocked))
    .toEqual(
      expect.arrayContaining([
        "script-src-elem inline",
        "script-src-elem outside",
        "script-src eval",
        "img-src outside",
        "frame-src outside",
        "connect-src outside",
      ]),
    );
  expect(await page.evaluate(() => window.ran)).toBeUndefined();

  const beneathThePolicy = await spanwise.app.evaluate(
    ({ net }, url) => net.fetch(url).then(() => "reached", String),
    outside.url,
  );
  expect(beneathThePolicy).toContain("ERR_BLOCKED_BY_CLIENT");
  expect(outside.requests).toEqual([]);
});

test("the page's scheme serves the renderer's folder and nothing else", async ({ spanwise }) => {
  const secret = path.join(spanwise.folder, "secret.txt");
  fs.writeFileSync(secret, "secret");
  const page = await spanwise.launch();
  const addresses = [
    PAGE,
    "spanwise://app/../main.js",
    "spanwise://app/..%2fmain.js",
    "spanwise://app/..%5cmain.js",
    "spanwise://other/index.html",
    pathToFileURL(secret).href,
  ];
  const served = await page.evaluate(
    (urls) =>
      Promise.all(
        urls.map((url) =>
          fetch(url).then(
            ({ ok }) => ok,
            () => false,
          ),
        ),
      ),
    addresses,
  );
  expect(addresses.filter((_, index) => served[index])).toEqual([PAGE]);
});

test("the page cannot navigate or open windows", async ({ spanwise, outside }) => {
  const page = await spanwise.launch();
  expect(await page.evaluate((url) => window.open(url), outside.url)).toBeNull();
  for (const url of [outside.url, "spanwise://app/other.html"]) {
    const after = await spanwise.app.evaluate(async ({ BrowserWindow }, target) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const prevented = new Promise((resolve) =>
        webContents.once("will-frame-navigate", (event) => resolve(event.defaultPrevented)),
      );
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(target)}`);
      return {
        prevented: await prevented,
        url: webContents.getURL(),
        windows: BrowserWindow.getAllWindows().length,
      };
    }, url);
    expect(after).toEqual({ prevented: true, url: PAGE, windows: 1 });
  }
  expect(outside.requests).toEqual([]);
});

test("the clipboard is the only permission", async ({ spanwise }) => {
  const page = await spanwise.launch();
  const names = ["clipboard-read", "geolocation", "notifications", "camera", "microphone", "midi"];
  const states = await page.evaluate(
    (all) => Promise.all(all.map(async (name) => (await navigator.permissions.query({ name })).state)),
    names,
  );
  expect(states).toEqual(["granted", "denied", "denied", "denied", "denied", "denied"]);
  expect(await page.evaluate(() => Notification.requestPermission())).toBe("denied");
});

test("commands are checked for their name, input and sender", async ({ spanwise }) => {
  const page = await spanwise.launch();
  const call = (name, input) => page.evaluate((args) => window.spanwise.call(...args), [name, input]);
  const refused = (problem) => ({ ok: false, failure: { problems: [problem] } });
  expect(await call("project.current", {})).toEqual({ ok: true, value: null });
  expect(await call("constructor", {})).toMatchObject(
    refused({ message: 'There is no command "constructor".' }),
  );
  expect(await call("run.get", { id: "1 OR 1" })).toMatchObject(refused({ place: "id" }));

  // The right origin, without the page's own script.
  const stylesheet = await page
    .locator("link[rel=stylesheet]")
    .first()
    .evaluate((link) => link.href);
  const replies = await spanwise.app.evaluate(async ({ app, BrowserWindow }, ownAddress) => {
    const [own] = BrowserWindow.getAllWindows();
    const stranger = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${app.getAppPath()}/preload.cjs` },
    });
    await stranger.loadURL(ownAddress);
    await own.loadURL("data:text/html,foreign");
    const command = `spanwise.call("project.current", {})`;
    return Promise.all([stranger, own].map(({ webContents }) => webContents.executeJavaScript(command)));
  }, stylesheet);
  const fromStranger = refused({ message: "Only a Spanwise window may send commands." });
  expect(replies).toMatchObject([fromStranger, fromStranger]);
});
