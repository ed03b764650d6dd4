/** An SVG that is drawn as an image cannot reach the window's font, so it takes a copy along. */
export async function withEmbeddedFont(svg: string): Promise<string> {
  const faces = [...document.styleSheets].flatMap((sheet) =>
    [...sheet.cssRules]
      .filter((rule) => rule instanceof CSSFontFaceRule)
      .filter(({ cssText }) => cssText.includes("Inter Variable")),
  );
  const rules = await Promise.all(faces.map(selfContained));
  return svg.replace(/<\/svg>$/, () => `<style>${rules.join("")}</style></svg>`);
}

async function selfContained({ cssText, parentStyleSheet }: CSSFontFaceRule): Promise<string> {
  const address = /url\("(.+?)"\)/.exec(cssText)![1];
  const file = await (await fetch(new URL(address, parentStyleSheet?.href ?? location.href))).blob();
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(file);
  });
  return cssText.replace("Inter Variable", "Inter").replace(address, String(reader.result));
}
