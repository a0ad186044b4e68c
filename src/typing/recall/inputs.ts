// The claims about what macros in methods have asked of their surroundings, such as the text of a template.
import type { Host } from "../../host/host.js";
import { describeOutcome, outcomeOf, type Question, unwrap } from "../../host/outcome.js";
import { digestOfText } from "../../program/model/digests.js";
import type { Method } from "../../program/types/members.js";
import type { Typing } from "../model/state.js";
import type { Reader } from "./reader.js";
import { Tag, type Term, type Terms } from "./terms.js";

export class Inputs {
  /** The methods whose macros have started a process. */
  readonly starters = new Set<Method | undefined>();
  /** The records that have read an input were taken to hold. */
  private readonly wereTrusted: boolean;

  constructor(
    private readonly typing: Typing,
    private readonly terms: Terms,
    private readonly host: Host,
  ) {
    const claim = terms.find(Tag.noProcess, 0, 0);
    this.wereTrusted = claim !== 0 && terms.holds(claim);
  }

  holds(claim: Term): boolean {
    const [question, subject]: [Question, string] = JSON.parse(this.terms.text(claim));
    return digestOfText(describeOutcome(outcomeOf(this.host, question, [subject]))) === this.terms.second(claim);
  }

  /** A host that notes what it is asked. No claim can check a process, which only the program itself may start. */
  watch(reads: Reader): Host {
    const { host, terms, typing } = this;
    // A claim lapses with the file that made it, so that what another program has read is not read for this one.
    const asker = (): Term => {
      const { target, code } = typing.current ?? {};
      const node = target?.method.def ?? code?.node;
      return node ? reads.gather(() => reads.linesOf(node)) : 0;
    };
    const asking = questions.map((question) => [
      question,
      (subject: string): unknown => {
        const text = terms.numberOf(JSON.stringify([question, subject]));
        const outcome = outcomeOf(host, question, [subject]);
        const digest = digestOfText(describeOutcome(outcome));
        if (this.starters.size > 0) reads.volatile();
        else reads.add(terms.make(Tag.input, text, digest, [terms.make(Tag.noProcess), asker()]));
        return unwrap(outcome);
      },
    ]);
    const starting = (["command", "runProgram"] as const).map((question) => [
      question,
      (...args: unknown[]): unknown => {
        reads.volatile();
        this.starters.add(typing.current?.target?.method);
        return Reflect.apply(host[question], host, args);
      },
    ]);
    return { ...host, ...Object.fromEntries([...asking, ...starting]) };
  }

  /**
   * To be called once all roots are typed. A process may have written any input after it was checked, so none is
   * trusted in the next run. Says whether that was done wrongly in this one.
   */
  conclude(): boolean {
    if (this.starters.size === 0) return false;
    this.terms.refute(this.terms.make(Tag.noProcess));
    return this.wereTrusted;
  }
}

const questions = ["readSource", "readFile", "locate", "kindOf", "list", "realPath", "env"] as const;
