/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, side: 44, top: 48, bottom: 54 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.side;
export const TEXT_HEIGHT = PAGE.height - PAGE.top - PAGE.bottom;
