/** Moving one lightpath of a plan by hand: the planner's wish, and whether it can be had. */
import { z } from "zod";
import { lightpathSchema, type Lightpath } from "./plan";

export const handEditSchema = z.object({
  runId: z.int(),
  lightpath: lightpathSchema.pick({ demand: true, circuit: true, role: true }),
  /** Sites and links to pass, in order; the gaps between them are filled with shortest routes. None keeps the route. */
  waypoints: z.array(z.object({ kind: z.enum(["sites", "links"]), id: z.string() })),
  /** Without one, the lightpath keeps its channel if it can, or else takes the lowest that is free. */
  channel: z.int().nonnegative().optional(),
});

export type HandEdit = z.infer<typeof handEditSchema>;

export interface HandEditVerdict {
  /** As it would be; its route is cut short where none was found. */
  lightpath: Lightpath;
  /** Free along the whole route, ascending. */
  freeChannels: number[];
  /** None means that it can be applied. */
  problems: string[];
}
