import { useEffect, useState } from "react";
import { toFailure } from "../../model/errors";
import type { CommandInput, ImportPreview } from "../../model/messages";
import { call } from "../app/bridge";

type Request = CommandInput<"import.preview">;

/** The last preview stays in view, marked stale, while the next is read. `request` must be memoised. */
export function usePreview(request: Request): { preview?: ImportPreview; stale: boolean } {
  const [answer, setAnswer] = useState<{ request: Request; preview: ImportPreview }>();

  useEffect(() => {
    let wanted = true;
    void call("import.preview", request)
      .catch((error: unknown): ImportPreview => ({ ok: false, problems: toFailure(error).problems }))
      .then((preview) => {
        if (wanted && preview) setAnswer({ request, preview });
      });
    return () => {
      wanted = false;
    };
  }, [request]);
  useEffect(() => () => void call("import.cancel", {}), []);

  return { preview: answer?.preview, stale: answer?.request !== request };
}
