import { createRef } from "react";
import type { MapHandle } from "../map/types";

/** The window's one map, for menus and dialogs that move its camera. */
export const mapHandle = createRef<MapHandle>();
