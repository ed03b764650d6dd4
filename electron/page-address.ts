/** Where the page comes from, and which addresses count as its own. */
import { isAbsolute, join, relative, sep } from "node:path";

export const PAGE_SCHEME = "spanwise";
const BUILT_PAGE = new URL(`${PAGE_SCHEME}://app/index.html`);
const LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "[::1]"];

function parse(address: string): URL | undefined {
  return URL.canParse(address) ? new URL(address) : undefined;
}

/** The development server's address if it is on this machine, else the built page's. */
export function pageAddress(devAddress = process.env.SPANWISE_DEV_URL): URL {
  const dev = parse(devAddress ?? "");
  return dev?.protocol === "http:" && LOOPBACK_HOSTS.includes(dev.hostname) ? dev : BUILT_PAGE;
}

/** The development server's hot-reload socket counts too. */
export function isOwnAddress(address: string, page = pageAddress()): boolean {
  const url = parse(address);
  return url?.host === page.host && url.protocol.replace("ws:", "http:") === page.protocol;
}

/** The file that an address names, if it lies inside `folder`. */
export function fileAt(address: string, folder: string): string | undefined {
  if (!isOwnAddress(address, BUILT_PAGE)) return undefined;
  try {
    const path = join(folder, decodeURIComponent(new URL(address).pathname));
    const inside = relative(folder, path);
    return inside.split(sep)[0] === ".." || isAbsolute(inside) ? undefined : path;
  } catch {
    return undefined;
  }
}
