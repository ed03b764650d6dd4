import { InputError } from "../../model/errors";
import {
  AUTO_METHOD,
  CYCLE_SCHEMES,
  METHOD_FAMILIES,
  protectionDescription,
  SCHEMES,
  type ProtectionOptions,
  type SchemeId,
} from "./description";
import type { Scheme } from "./scheme";

const paths = async () => (await import("./paths")).scheme;
const cycles = async () => (await import("./cycles")).scheme;
const separate = async () => (await import("./baselines/separate-routes")).scheme;

export const SCHEME_LOADERS: Record<SchemeId, () => Promise<Scheme>> = {
  none: separate,
  dedicated: separate,
  "global-rerouting": async () => (await import("./baselines/global-rerouting")).scheme,
  "shared-path": paths,
  "failure-dependent": paths,
  "path-diversity": paths,
  "p-cycle": cycles,
  ring: cycles,
  "fipp-cycle": cycles,
  "directed-cycle": async () => (await import("./directed")).scheme,
  restorable: async () => (await import("./restorable")).scheme,
};

const FIXED_BY_DEFAULT: readonly string[] = ["p-cycle", "ring", "fipp-cycle"];

export const labelOfScheme = (id: string) => SCHEMES.find(({ value }) => value === id)?.label ?? id;

/** The options with the scheme that the method implies, and `auto` routing made definite. */
export function settleOptions(given: ProtectionOptions, method: string): ProtectionOptions {
  let { scheme } = given;
  const owners = METHOD_FAMILIES.find(({ methods }) => methods.some(({ id }) => id === method))?.schemes;
  if (method !== AUTO_METHOD && owners && !owners.includes(scheme as SchemeId)) {
    if (scheme !== protectionDescription.options.scheme.default)
      throw new InputError(
        `The method "${method}" is for ${owners.join(" and ")}, not for ${scheme}. Choose that scheme, or leave the method automatic.`,
      );
    scheme = owners[0];
  }
  if (scheme === "compare") return given;
  if (CYCLE_SCHEMES.includes(scheme) && given.failures !== "links")
    throw new InputError(
      `${labelOfScheme(scheme)} protect against single link cuts only. To survive the loss of sites or risk groups, choose shared backup paths.`,
    );
  const routing =
    given.routing !== "auto" ? given.routing : FIXED_BY_DEFAULT.includes(scheme) ? "fixed" : "joint";
  return { ...given, scheme, routing };
}
