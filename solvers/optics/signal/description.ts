import type { Options, OptionValues } from "../../../model/options";
import type { StudyDescription } from "../../../model/study";
import { EQUIPMENT_SHEETS } from "../sheets";

const options = {
  run: {
    kind: "run",
    study: ["rwa", "rsa"],
    label: "Plan",
    help: "The wavelength plan or flex-grid plan whose signals are worked out.",
    defaultsToLatest: true,
    whenEmpty: "The latest, or a quick one",
  },
} as const satisfies Options;

export type SignalOptions = OptionValues<typeof options>;

export const signalDescription: StudyDescription<typeof options> = {
  id: "signal",
  title: "Signal quality",
  group: "optics",
  question: "Will this plan light up?",
  section: "plan",
  isAnalysis: true,
  action: "Work out signal quality",
  options,
  sheets: EQUIPMENT_SHEETS,
  methods: [
    {
      id: "gaussian-noise",
      label: "Gaussian-noise model",
      help: "Amplifier noise and non-linear interference in closed form, with every link fully loaded.",
      source:
        'Poggiolini, Bosco, Carena, Curri, Jiang and Forghieri, "The GN-Model of Fiber Non-Linear Propagation and its Applications"',
    },
  ],
  defaultSeconds: 10,
  example: ["signal", "sample:national-backbone"],
};
