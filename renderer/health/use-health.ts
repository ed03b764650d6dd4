import { useEffect, useState } from "react";
import type { Finding } from "../../model/health";
import { call } from "../app/bridge";
import { useNetwork } from "../app/project";

/** A burst of edits is checked once. */
const SETTLE_MS = 150;

/** The last findings stay in view while the next are worked out. */
export function useHealth(): { findings?: Finding[]; error?: string } {
  const network = useNetwork();
  const [answer, setAnswer] = useState<ReturnType<typeof useHealth>>({});
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      call("network.health", {}).then(
        (findings) => wanted && setAnswer({ findings }),
        (error: Error) => wanted && setAnswer({ error: error.message }),
      );
    }, SETTLE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [network]);
  return answer;
}
