/** The approximation scheme's dual prices: one for each resource in each state, and one for the budget. */
import type { Choice, Instance } from "./instance";

/**
 * Working flow raises a resource's price in nearly every state, so each price is kept relative to the one in
 * the normal state. A step then touches only the failures of one path.
 */
export class Prices {
  budgetPrice: number;
  private readonly failures: number;
  private readonly normal: Float64Array;
  private readonly relative: Float64Array;
  /** By resource: its relative prices summed over all states, the normal one included. */
  private readonly relativeSum: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly budget: number,
  ) {
    // A dedicated reservation is held in every state, so one price per resource is enough.
    this.failures = instance.dedicated ? 0 : instance.failureCount;
    this.normal = instance.capacity.map((capacity) => (capacity > 0 ? 1 / capacity : 0));
    this.relative = new Float64Array(this.normal.length * this.failures).fill(1);
    this.relativeSum = new Float64Array(this.normal.length).fill(1 + this.failures);
    this.budgetPrice = 1 / budget;
  }

  readonly of = ({ path, backup, expectedCost }: Choice): number => {
    const { failures, normal, relative } = this;
    let price = this.budgetPrice * expectedCost;
    for (const resource of path.resources) {
      let sum = this.relativeSum[resource];
      if (backup) for (const failure of path.downIn) sum -= relative[resource * failures + failure];
      price += normal[resource] * Math.max(1, sum);
    }
    if (backup)
      for (const resource of backup.resources)
        for (const failure of path.restoredIn)
          price += normal[resource] * relative[resource * failures + failure];
    return price;
  };

  /** Multiplies the price of each row that the choice uses by exp(`exponent` × its use of the row's limit). */
  raise({ path, backup, expectedCost }: Choice, exponent: number): void {
    const { capacity } = this.instance;
    this.budgetPrice *= Math.exp((exponent * expectedCost) / this.budget);
    for (const resource of path.resources) {
      const factor = Math.exp(exponent / capacity[resource]);
      this.normal[resource] *= factor;
      if (backup) this.multiply(resource, path.downIn, 1 / factor);
    }
    if (backup)
      for (const resource of backup.resources)
        this.multiply(resource, path.restoredIn, Math.exp(exponent / capacity[resource]));
  }

  /** Scales the prices so that all limits together are worth 1, and returns what they were worth. */
  normalise(): number {
    const { failures, normal, relative, relativeSum } = this;
    let worth = this.budgetWorth();
    normal.forEach((price, resource) => {
      let sum = 1;
      for (let at = resource * failures; at < (resource + 1) * failures; at++) sum += relative[at];
      relativeSum[resource] = sum;
      worth += price * sum * this.instance.capacity[resource];
    });
    normal.forEach((price, resource) => (normal[resource] = Math.max(price / worth, 1e-200)));
    this.budgetPrice /= worth;
    return worth;
  }

  budgetWorth(): number {
    return this.budgetPrice > 0 ? this.budgetPrice * this.budget : 0;
  }

  private multiply(resource: number, failures: readonly number[], factor: number): void {
    for (const failure of failures) {
      const at = resource * this.failures + failure;
      this.relativeSum[resource] += this.relative[at] * (factor - 1);
      this.relative[at] *= factor;
    }
  }
}
