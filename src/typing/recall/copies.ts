// Knows which inherited methods the archive's runs have copied into which subclasses.
import { digestOfText, mix } from "../../program/model/digests.js";
import { declarationOf } from "../../program/types/create.js";
import type { Method } from "../../program/types/members.js";
import type { Type } from "../../program/types/type.js";
import type { Shapes } from "./shapes.js";
import { Tag, type Term, type Terms } from "./terms.js";

export class CopiedMethods {
  /** The claims of earlier runs, which did not know of a copy that this one has made. */
  readonly outdated = new Set<Term>();
  private readonly firstNewTerm: Term;

  constructor(
    private readonly terms: Terms,
    private readonly shapes: Shapes,
  ) {
    this.firstNewTerm = terms.count;
  }

  /** That the type is given no copy which it has not had before. */
  claimOf(type: Type): Term {
    return this.terms.make(Tag.noNewCopy, 0, this.sideOf(type));
  }

  note(type: Type, method: Method): void {
    const { terms } = this;
    if (this.has(type, method)) return;
    const side = this.sideOf(type);
    terms.make(Tag.copy, 0, side);
    terms.make(Tag.copy, 1, mix(side, signatureOf(method)));
    const claim = terms.find(Tag.noNewCopy, 0, side);
    if (claim !== 0 && claim < this.firstNewTerm && terms.holds(claim)) this.outdated.add(claim);
  }

  has(type: Type, method: Method): boolean {
    return this.terms.find(Tag.copy, 1, mix(this.sideOf(type), signatureOf(method))) !== 0;
  }

  hasAny(type: Type): boolean {
    return this.terms.find(Tag.copy, 0, this.sideOf(type)) !== 0;
  }

  private sideOf(type: Type): number {
    const declaration = declarationOf(type);
    return mix(declaration ? this.shapes.identity(declaration) : 0, Number(type.kind === "metaclass"));
  }
}

function signatureOf({ def }: Method): number {
  return mix(digestOfText(def.name), def.args.length);
}
