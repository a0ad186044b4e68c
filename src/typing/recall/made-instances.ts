// Knows which instances of generics the archive's runs have made, since each has a term.
import { mix } from "../../program/model/digests.js";
import { isUnbound } from "../../program/types/arguments.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Naming } from "./naming.js";
import { Tag, type Term, type Terms } from "./terms.js";

export class MadeInstances {
  private readonly unnamed: Type[] = [];
  /** The claims that records rely on. The note of each is a digest of its generic's instances. */
  private readonly assumed: readonly Term[];
  private readonly claims = new Set<Term>();

  /** To be made once the archive is refreshed. */
  constructor(
    private readonly terms: Terms,
    private readonly naming: Naming,
  ) {
    this.assumed = terms.find(Tag.noNewInstance, 0, 0) === 0 ? [] : terms.holding(Tag.noNewInstance);
  }

  /** That the generic is given no instance which it has not had before. */
  claimOf(generic: DeclaredType): Term {
    // The one without a part says that there are any.
    this.terms.make(Tag.noNewInstance);
    const claim = this.terms.make(Tag.noNewInstance, 0, 0, [this.naming.termOf(generic)]);
    this.claims.add(claim);
    return claim;
  }

  note(instance: Type): void {
    this.unnamed.push(instance);
  }

  /** Once the program is typed, gives it each instance of the claimed generics that any run has made. */
  makeAll(): void {
    this.nameNew();
    if (this.claims.size === 0) return;
    const generics = new Set([...this.claims].map((claim) => this.terms.part(claim)));
    for (const term of this.terms.holding(Tag.instance))
      if (generics.has(this.terms.part(term))) this.naming.valueOf(term);
  }

  /** Brings the claims up to date, and gives those of the assumed ones that were not. */
  conclude(): Term[] {
    const { terms, assumed } = this;
    this.nameNew();
    const claims = new Set([...assumed.filter((claim) => terms.size(claim) > 0), ...this.claims]);
    const digests = new Map<Term, number>();
    for (const term of claims.size === 0 ? [] : terms.holding(Tag.instance))
      digests.set(terms.part(term), mix(digests.get(terms.part(term)) ?? 0, term));
    const changed = [...claims].filter((claim) => terms.note(claim) !== (digests.get(terms.part(claim)) ?? 0));
    for (const claim of changed) terms.setNote(claim, digests.get(terms.part(claim)) ?? 0);
    return changed.filter((claim) => assumed.includes(claim));
  }

  private nameNew(): void {
    for (let type = this.unnamed.pop(); type; type = this.unnamed.pop()) if (!isUnbound(type)) this.naming.termOf(type);
  }
}
