import { createTheme, useComputedColorScheme, type CSSVariablesResolver } from "@mantine/core";
import { FONT_FAMILY } from "../../drawing/style";

export { FONT_FAMILY };

const small = { defaultProps: { size: "xs" } };

export const theme = createTheme({
  primaryColor: "indigo",
  primaryShade: { light: 8, dark: 7 },
  fontFamily: FONT_FAMILY,
  headings: { fontFamily: FONT_FAMILY, fontWeight: "620" },
  fontSizes: { xs: "12px", sm: "13px", md: "14px", lg: "16px", xl: "20px" },
  defaultRadius: "sm",
  respectReducedMotion: true,
  colors: {
    dark: [
      "#dfe2e8",
      "#c0c5cf",
      "#9aa1af",
      "#7d8594",
      "#3b414e",
      "#2d323d",
      "#23272f",
      "#1b1e25",
      "#15171d",
      "#101216",
    ],
  },
  components: {
    Button: small,
    TextInput: small,
    Textarea: small,
    NumberInput: small,
    Select: { defaultProps: { size: "xs", allowDeselect: false } },
    MultiSelect: small,
    NativeSelect: small,
    Checkbox: small,
    Switch: small,
    Radio: small,
    RadioGroup: small,
    SegmentedControl: small,
    Text: { defaultProps: { size: "sm" } },
    Tooltip: { defaultProps: { openDelay: 400, fz: "xs", multiline: true, maw: 280 } },
    Badge: { defaultProps: { variant: "light", size: "sm", tt: "none", fw: 560 } },
    Alert: { defaultProps: { p: "xs" } },
    Modal: {
      defaultProps: { centered: true, closeButtonProps: { "aria-label": "Close" } },
      styles: { title: { fontWeight: 620, fontSize: 15 } },
    },
  },
});

/** Mantine's own greys and tints are too faint for small text. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#5f6775",
    "--mantine-color-text": "#1c2029",
    "--mantine-color-placeholder": "#6f7785",
    "--mantine-color-error": "#c92a2a",
    "--mantine-color-teal-light-color": "#066649",
    "--mantine-color-yellow-light-color": "#7a4b00",
    "--mantine-color-orange-light-color": "#9a3412",
    "--mantine-color-red-light-color": "#a61e1e",
  },
  dark: {
    "--mantine-color-placeholder": "#9aa1af",
    "--mantine-color-error": "#ff8787",
    "--mantine-color-anchor": "#91a7ff",
    "--mantine-color-yellow-light": "#3d3118",
    "--mantine-color-red-light": "#452024",
  },
});

export type Scheme = "light" | "dark";

export function useScheme(): Scheme {
  return useComputedColorScheme("light", { getInitialValueInEffect: false });
}
