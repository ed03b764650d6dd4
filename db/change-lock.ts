/** Keeps other work off a project's connection while a change or a copy is made over several tasks. */
export class ChangeLock {
  private holder: Promise<unknown> | undefined;

  get isHeld(): boolean {
    return this.holder !== undefined;
  }

  /** `work` starts in the very moment at which the lock is found free. */
  async whenFree<T>(work: () => T | Promise<T>): Promise<T> {
    while (this.holder) await this.holder;
    return work();
  }

  hold<T>(work: () => Promise<T>): Promise<T> {
    return this.whenFree(() => {
      const done = work().finally(() => (this.holder = undefined));
      this.holder = done.catch(() => undefined);
      return done;
    });
  }
}
