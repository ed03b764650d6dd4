import { InputError } from "../../../model/errors";

/** No formula of the shape empties a connection's tunnels wherever they are cut and still carries it. */
export class NoFormulaError extends InputError {
  constructor(
    readonly connection: number,
    /** The links that are wholly lost in a state that it cannot be carried in. */
    readonly lost: readonly number[],
    /** False if the search was cut short. */
    readonly isProven: boolean,
  ) {
    super(
      isProven
        ? "No formula of this kind carries the traffic in every state: a tunnel must be empty wherever it is cut, and an affine formula that is 0 when either of two links is lost is negative when both are. Choose a quadratic formula or free thinning, or plan for fewer links lost at once."
        : "The run ended before it found formulae that empty each tunnel wherever it is cut. Allow more time, choose free thinning, or plan for fewer links lost at once.",
    );
  }
}
