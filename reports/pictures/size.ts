/** In pixels. Across an A4 page, 11-pixel labels print at nearly 8 points. */
export const PICTURE_WIDTH = 720;
