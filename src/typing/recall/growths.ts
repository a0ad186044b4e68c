// The claims about which instances of generics the program meets below a type. Only the end of a run can tell that.
//
// It is not enough that the same instances are met again: a call on the family runs the methods of each, and those
// meet it, so it could keep itself alive after the code that made it is gone. The note of such a claim therefore has
// the instances, and for each the units through which it was first met. The claim falls with any of these.
import type { Type } from "../../program/types/type.js";
import type { Typing } from "../model/state.js";
import { familyOf } from "../relations/families.js";
import { Column } from "./column.js";
import type { Naming } from "./naming.js";
import { Flag, type Records } from "./records.js";
import { Tag, type Term, type Terms } from "./terms.js";

export function isWitnessed(records: Records, claim: Term): boolean {
  const { terms } = records;
  const [, ...witnesses] = terms.parts(terms.note(claim));
  return terms.holds(terms.note(claim)) && witnesses.every((key) => records.has(key, Flag.kept));
}

/** In place of the first caller of what is typed whatever calls what. */
export const NO_CALLER = -1;

export class Growths {
  /** By key, the unit that first came to it in this run. */
  private readonly firstCallers = new Column();
  private readonly claims = new Map<Type, Term>();
  private readonly assumed: ReadonlySet<Term>;
  private readonly unproven: Term[] = [];

  constructor(
    private readonly typing: Typing,
    private readonly terms: Terms,
    private readonly naming: Naming,
    assumed: readonly Term[],
  ) {
    this.assumed = new Set(assumed);
  }

  noteCaller(key: Term, caller: Term): void {
    if (this.firstCallers.get(key) === 0) this.firstCallers.set(key, caller);
  }

  claimOf(base: Type): Term {
    let claim = this.claims.get(base);
    if (claim === undefined) {
      claim = this.terms.make(Tag.growth, 0, 0, [this.naming.termOf(base)]);
      this.claims.set(base, claim);
      if (!this.assumed.has(claim)) {
        this.terms.setNote(claim, 0);
        this.unproven.push(claim);
      }
    }
    return claim;
  }

  /** Once the program is typed, those of the assumed claims that were wrong. */
  mistaken(): Term[] {
    const { terms } = this;
    return [...this.assumed].filter((claim) => this.membersOf(claim) !== (terms.parts(terms.note(claim))[0] ?? 0));
  }

  /** Once the program is typed, writes the notes of the claims that this run has made. */
  prove(): void {
    const { terms, firstCallers } = this;
    for (const claim of this.unproven.splice(0)) {
      const members = this.membersOf(claim);
      const witnesses = new Set(terms.parts(members).map((member) => terms.make(Tag.met, 0, 0, [member])));
      for (const key of witnesses) if (firstCallers.get(key) !== NO_CALLER) witnesses.add(firstCallers.get(key));
      if (members !== 0) terms.setNote(claim, terms.make(Tag.list, 0, 0, [members, ...witnesses]));
    }
  }

  private membersOf(claim: Term): Term {
    const { terms, naming } = this;
    const { met } = familyOf(this.typing, naming.valueOf(terms.part(claim)) as Type);
    return met.length === 0
      ? 0
      : terms.make(
          Tag.list,
          0,
          0,
          met.map((member) => naming.termOf(member)),
        );
  }
}
