export type Scheme = "light" | "dark";

export const FONT_FAMILY = '"Inter Variable", system-ui, sans-serif';

/** For pictures that leave the app. The fallbacks are no wider than Inter, so that labels stay apart. */
export const PICTURE_FONT_FAMILY = "Inter, Helvetica, Arial, sans-serif";
