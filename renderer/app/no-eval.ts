import { z } from "zod";

// Zod probes for `eval` when a schema is first built, which the content security policy reports as a violation.
z.config({ jitless: true });
