import type { SolveControl } from "../../../model/study";
import { withProgram } from "../../lp/program";
import type { State, Tunnel } from "../problem";
import { availableIn, NOMINAL, type Routes } from "../rerouting/routes";
import { adapted, routingOf, suits, tunnelsOf, type Routing } from "../rerouting/routing";
import { pricedLinks, WHOLE, type PromiseOutcome } from "./result";
import { ShareProgram } from "./share-program";

/** With rerouting the states are independent: each has its own largest share. The poorest-looking go first. */
export async function promiseRerouted(
  routes: Routes,
  installed: Float64Array,
  control: SolveControl,
): Promise<PromiseOutcome> {
  const states = [NOMINAL, ...routes.problem.states];
  const carried = (routing: Routing, state: State) => {
    const share = availableIn(state, installed).reduce(
      (least, channels, link) =>
        channels < least * routing.loads[link] ? channels / routing.loads[link] : least,
      1,
    );
    return { routing, share, bottlenecks: [] as number[] };
  };
  const direct = routingOf(routes, NOMINAL, []);
  const answers = states.map((state) => carried(adapted(routes, direct, state), state));
  const order = [...states.keys()].slice(1).sort((one, other) => answers[one].share - answers[other].share);

  let [bound, done] = [1, 0];
  await withProgram("minimize", async (program) => {
    const shares = new ShareProgram(routes, program, installed);
    for (const index of [0, ...order]) {
      const state = states[index];
      const asNominal = suits(answers[0].routing, state) && carried(answers[0].routing, state);
      if (asNominal && asNominal.share > answers[index].share) answers[index] = asNominal;
      if (answers[index].share < 1) {
        const solved = await shares.solve(state, true, control);
        if (!solved) return;
        const { share, solution } = solved;
        if (share > 1e-9)
          answers[index] = carried(routingOf(routes, state, shares.paths.flowsIn(solution)), state);
        if (share < WHOLE) answers[index].bottlenecks = pricedLinks(shares.paths.pricesIn(solution));
        bound = Math.min(bound, Math.max(share, answers[index].share));
      }
      control.report({ phase: "Rerouting each state", fraction: ++done / states.length });
    }
  });

  const [nominal, ...inStates] = answers;
  return {
    design: { capacity: installed, tunnels: tunnelsOf(routes, nominal, inStates).filter(isUsed) },
    shares: Float64Array.from(inStates, ({ share }) => share),
    nominalShare: nominal.share,
    bound,
    bottlenecks: inStates.map(({ bottlenecks }) => bottlenecks),
    nominalBottlenecks: nominal.bottlenecks,
    notes: done < states.length ? ["The search ended early: some states could be promised more."] : [],
  };
}

const isUsed = ({ nominal, sizes }: Tunnel) => nominal > 0 || [...(sizes?.values() ?? [])].some(Boolean);
