import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { Logo } from "../../renderer/ui/Logo";

// After a change to the logo: npm run test:unit -- icon --update
test("the installers' icon is the window's logo", async () => {
  const markup = renderToStaticMarkup(createElement(Logo, { size: 1024 }));
  const file = markup.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"');
  await expect(`${file}\n`).toMatchFileSnapshot("icon.svg");
});
