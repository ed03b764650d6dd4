/** Quick questions about a project as it is being edited, answered from a copy that changes keep current. */
import { applyChange, type Change } from "../model/change";
import { toFailure } from "../model/errors";
import type { Finding } from "../model/health";
import type { Reply } from "../model/messages";
import { makeNetwork, type Network } from "../model/network";
import { checkHealth } from "../solvers/health/health";

export interface Questions {
  health: { input: null; output: Finding[] };
}

export type QuestionName = keyof Questions;

export type LiveMessage =
  | { kind: "network"; network: Network }
  | { kind: "change"; change: Change }
  | { kind: "question"; id: number; name: QuestionName; input: unknown };

export type LiveAnswer = Reply<unknown> & { id: number };

export class LiveSession {
  private network = makeNetwork();

  private readonly answerers: {
    [Name in QuestionName]: (
      input: Questions[Name]["input"],
    ) => Questions[Name]["output"] | Promise<Questions[Name]["output"]>;
  } = {
    health: () => checkHealth(this.network),
  };

  async receive(message: LiveMessage, send: (answer: LiveAnswer) => void): Promise<void> {
    if (message.kind === "network") this.network = message.network;
    else if (message.kind === "change") this.network = applyChange(this.network, message.change).network;
    else {
      const { id, name, input } = message;
      try {
        send({ id, ok: true, value: await this.answerers[name](input as never) });
      } catch (error) {
        send({ id, ok: false, failure: toFailure(error) });
      }
    }
  }
}
