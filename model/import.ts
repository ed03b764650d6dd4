/** What goes into and comes out of reading files. The readers themselves are in `formats/`. */
import { z } from "zod";
import type { Network } from "./network";
import { TRAFFIC_UNITS } from "./units";

export interface SourceFile {
  /** Without its folder; errors name it. */
  name: string;
  bytes: Uint8Array;
}

/** The planner's answers where a file is silent or ambiguous. */
export const importOptionsSchema = z.object({
  /** What the traffic values count, overriding the file. */
  unit: z.enum(TRAFFIC_UNITS).optional(),
  channelGbps: z.number().positive().optional(),
  /** Whether demands run one way, overriding the file. */
  direction: z.enum(["duplex", "one-way"]).optional(),
  /** Whether positions are real coordinates, overriding what was recognised. */
  positions: z.enum(["geographic", "schematic"]).optional(),
  /** How far from a site a drawn line may pass and still be joined to it. */
  snapKm: z.number().nonnegative().optional(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

export interface ImportResult {
  network: Network;
  warnings: string[];
  /** What each file was recognised as. */
  files: { name: string; format: string }[];
  /** The value used for each option, whether given, stated in a file or assumed. */
  applied: ImportOptions;
}
