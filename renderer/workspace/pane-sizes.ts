import { readLocalStorageValue, type SplitterPaneSize } from "@mantine/hooks";
import { useState } from "react";

/** Props for a splitter whose sizes are remembered from one launch to the next. */
export function usePaneSizes(name: string, initial: SplitterPaneSize[]) {
  const key = `pane-sizes.${name}`;
  const [sizes, setSizes] = useState(() => readLocalStorageValue({ key, defaultValue: initial }));
  return {
    sizes,
    onSizeChange(changed: SplitterPaneSize[]) {
      setSizes(changed);
      localStorage.setItem(key, JSON.stringify(changed));
    },
  };
}
