export const FORMAT = "spanwise-network";
export const VERSION = 1;
