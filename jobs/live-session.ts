/** Quick questions about a project as it is being edited, answered from a copy that changes keep current. */
import { applyChange, type Change } from "../model/change";
import { InputError, toFailure } from "../model/errors";
import type { HandEdit, HandEditVerdict } from "../model/hand-edit";
import type { Finding } from "../model/health";
import type { Reply } from "../model/messages";
import { makeNetwork, type Network } from "../model/network";
import type { Basis } from "../model/study";
import type { WhatIf, WhatIfAnswer } from "../model/what-if";
import { WhatIfSession } from "../solvers/failures/what-if";
import { checkHealth } from "../solvers/health/health";
import { judgeHandEdit } from "../solvers/rwa/amend/judge";

export interface Questions {
  health: { input: null; output: Finding[] };
  whatIf: { input: WhatIf; output: WhatIfAnswer };
  handEdit: { input: HandEdit; output: HandEditVerdict };
}

export type QuestionName = keyof Questions;

export type LiveMessage =
  | { kind: "network"; network: Network }
  | { kind: "change"; change: Change }
  | { kind: "basis"; basis: Basis }
  | { kind: "question"; id: number; name: QuestionName; input: unknown };

export type LiveAnswer = Reply<unknown> & { id: number };

export class LiveSession {
  private network = makeNetwork();
  private basis: Basis | undefined;
  private readonly whatIf = new WhatIfSession();

  private readonly answerers: {
    [Name in QuestionName]: (
      input: Questions[Name]["input"],
    ) => Questions[Name]["output"] | Promise<Questions[Name]["output"]>;
  } = {
    health: () => checkHealth(this.network),
    handEdit: (edit) => judgeHandEdit(this.basisOf(edit.runId), edit),
    whatIf: (question) =>
      this.whatIf.answer(
        this.network,
        question.runId === undefined ? undefined : this.basisOf(question.runId),
        question,
      ),
  };

  /** The plan sent for an earlier question may have proved unreadable. */
  private basisOf(runId: number): Basis {
    if (this.basis?.runId !== runId) throw new InputError(`The plan of run ${runId} could not be read.`);
    return this.basis;
  }

  async receive(message: LiveMessage, send: (answer: LiveAnswer) => void): Promise<void> {
    if (message.kind === "network") this.network = message.network;
    else if (message.kind === "change") this.network = applyChange(this.network, message.change).network;
    else if (message.kind === "basis") this.basis = message.basis;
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
