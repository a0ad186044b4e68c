// Makes the terms that say what a program declares, and finds out which of the earlier ones hold in this program.

import type { Program } from "../../program/model/program.js";
import type { DeclaredType } from "../../program/types/type.js";
import { Column } from "./column.js";
import type { Facts } from "./facts.js";
import type { Inputs } from "./inputs.js";
import type { Naming } from "./naming.js";
import { Field, type Records } from "./records.js";
import { Tag, type Term, type Terms } from "./terms.js";

export class Claims {
  private readonly terms: Terms;
  /** The guards whose digest is not what it was, so that the claims behind them must be checked one by one. */
  private readonly lapsed = new Set<Term>();
  /** Two for each term of a type. */
  private readonly guards = new Column();

  /** `exact` are the files of which the question needs every step. */
  constructor(
    private readonly program: Program,
    private readonly records: Records,
    private readonly facts: Facts,
    private readonly naming: Naming,
    private readonly inputs: Inputs,
    private readonly exact: ReadonlySet<string>,
  ) {
    this.terms = records.terms;
  }

  /** That what the tag asks about a name, a type or both has the answer that it has now. */
  make(tag: Tag, name: string, type?: DeclaredType): Term {
    const { terms } = this;
    let subject = this.naming.termOf(type);
    if (type && (tag === Tag.members || tag === Tag.variables)) subject = this.guardOf(Tag.memberGuard, type, subject);
    else if (type && tag === Tag.definers) subject = this.guardOf(Tag.familyGuard, type, subject);
    const term = terms.make(tag, terms.numberOf(name), this.answer(tag, name, type as DeclaredType), [subject]);
    if (tag === Tag.constant) terms.setNote(term, this.facts.constant(type as DeclaredType, name, true));
    return term;
  }

  /** Terms must be checked in their order, and only those whose parts hold. */
  holds(term: Term): boolean {
    const { terms, naming, facts } = this;
    const tag = terms.tag(term);
    const digest = terms.second(term);
    switch (tag) {
      case Tag.declared:
      case Tag.fileScope: {
        const type = digest === 0 ? undefined : naming.declared(term);
        return digest === (type ? facts.shapes.shape(type) : 0);
      }
      case Tag.expects:
        return this.records.get(terms.part(term), Field.result) === terms.part(term, 1);
      case Tag.memberGuard:
      case Tag.familyGuard: {
        const subject = terms.part(term);
        const now =
          tag === Tag.memberGuard && this.isUntouched(subject)
            ? 0
            : this.guardDigest(tag, naming.declared(subject) as DeclaredType);
        if (now !== terms.note(term)) this.lapsed.add(term);
        terms.setNote(term, now);
        return true;
      }
      case Tag.members:
      case Tag.variables:
      case Tag.definers:
        return !this.lapsed.has(terms.part(term)) || this.answerAbout(term, terms.part(terms.part(term))) === digest;
      case Tag.constant: {
        const rough = facts.constant(naming.declared(terms.part(term)) as DeclaredType, terms.text(term), true);
        if (rough === terms.note(term)) return true;
        terms.setNote(term, rough);
        return this.answerAbout(term, terms.part(term)) === digest;
      }
      case Tag.content:
        return (this.isUntouched(terms.part(term)) ? 0 : this.answerAbout(term, terms.part(term))) === digest;
      case Tag.input:
        return this.inputs.holds(term);
      case Tag.place:
        return !this.exact.has(terms.text(term));
      case Tag.volatile:
        return false;
      default:
        return this.answerAbout(term, terms.part(term)) === digest;
    }
  }

  /** A small program adds nothing to the prelude's types, and then need not load them. */
  private isUntouched(type: Term): boolean {
    const { terms, facts } = this;
    const isInPrelude = terms.tag(type) !== Tag.top && terms.second(type) === 0;
    return isInPrelude && facts.reopened.length === 0;
  }

  private guardOf(guardTag: Tag, type: DeclaredType, subject: Term): Term {
    const place = 2 * subject + Number(guardTag === Tag.memberGuard);
    const known = this.guards.get(place);
    if (known !== 0) return known;
    const guard = this.terms.make(guardTag, 0, 0, [subject]);
    this.terms.setNote(guard, this.guardDigest(guardTag, type));
    this.guards.set(place, guard);
    return guard;
  }

  private guardDigest(tag: Tag, type: DeclaredType): number {
    return tag === Tag.memberGuard ? this.facts.allMembers(type) : this.facts.allDefiners(type);
  }

  private answerAbout(term: Term, subject: Term): number {
    return this.answer(this.terms.tag(term), this.terms.text(term), this.naming.declared(subject) as DeclaredType);
  }

  private answer(tag: Tag, name: string, type: DeclaredType): number {
    const { facts } = this;
    switch (tag) {
      case Tag.members:
        return facts.members(type, name);
      case Tag.definers:
        return facts.definers(type, name);
      case Tag.name:
        return facts.name(type, name);
      case Tag.constant:
        return facts.constant(type, name);
      case Tag.content:
        return facts.content(type);
      case Tag.variables:
        return facts.variables(type);
      case Tag.names:
        return facts.names(type);
      case Tag.family:
        return facts.family(type);
      case Tag.file:
        return facts.files.get(name) ?? 0;
      case Tag.macroName:
        return Number(this.program.macroNames.has(name));
      case Tag.state:
        return facts.state(name);
      default:
        return 0;
    }
  }
}
