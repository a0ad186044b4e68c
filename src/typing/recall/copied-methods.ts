// Tells whether a macro that lists a subclass's methods cares about the inherited ones that calls have copied into it.
//
// Which copies it sees depends on the calls that were typed before it, and so on what was adopted. It sees no more than
// all the archive's runs have made, and most macros give the same code with all of those as with none.
import { digestOfText, mix } from "../../program/model/digests.js";
import { declarationOf } from "../../program/types/create.js";
import type { Method } from "../../program/types/members.js";
import type { Type } from "../../program/types/type.js";
import type { Body } from "../model/bodies.js";
import type { Typing } from "../model/state.js";
import { differenceOf } from "./same-code.js";
import type { Shapes } from "./shapes.js";
import { Tag, type Term, type Terms } from "./terms.js";

/** One run of such a macro. */
export interface Listing {
  readonly body: Body | undefined;
  readonly file: string | undefined;
  readonly types: readonly Type[];
  /** Gives the text of another run, with no effects. */
  readonly retry: () => string | undefined;
}

export class CopiedMethods {
  readonly listings: Listing[] = [];
  /** The methods in which a fresh run may have the branches of a `case` in another order. */
  readonly reordered = new Set<Method | undefined>();
  /** The claims of earlier runs, which did not know of a copy that this one has made. */
  readonly outdated = new Set<Term>();
  private readonly firstNewTerm: Term;

  constructor(
    private readonly typing: Typing,
    private readonly terms: Terms,
    private readonly shapes: Shapes,
  ) {
    this.firstNewTerm = terms.count;
  }

  /** That the type is given no copy which it has not had before. */
  claimOf(type: Type): Term {
    return this.terms.make(Tag.noNewCopy, 0, this.sideOf(type));
  }

  noteCopy(type: Type, method: Method): void {
    const { terms } = this;
    if (this.typing.isFinished || this.wasCopied(type, method)) return;
    const side = this.sideOf(type);
    terms.make(Tag.copy, 0, side);
    terms.make(Tag.copy, 1, mix(side, signatureOf(method)));
    const claim = terms.find(Tag.noNewCopy, 0, side);
    if (claim !== 0 && claim < this.firstNewTerm && terms.holds(claim)) this.outdated.add(claim);
  }

  /** To be asked once all roots are typed. */
  matterTo({ body, file, types, retry }: Listing): boolean {
    const { program, exact } = this.typing;
    if (types.every((type) => this.terms.find(Tag.copy, 0, this.sideOf(type)) === 0)) return false;
    const [fewest, most] = [() => false, this.wasCopied.bind(this)].map((isCopied) => {
      program.assumedCopies = isCopied;
      try {
        return retry();
      } finally {
        program.assumedCopies = undefined;
      }
    });
    if (fewest === undefined || most === undefined) return true;
    if (fewest === most) return false;
    const difference = exact.has(file ?? "") ? "code" : differenceOf(fewest, most);
    if (difference === "order") this.reordered.add(body?.target?.method);
    return difference === "code";
  }

  private wasCopied(type: Type, method: Method): boolean {
    return this.terms.find(Tag.copy, 1, mix(this.sideOf(type), signatureOf(method))) !== 0;
  }

  private sideOf(type: Type): number {
    const declaration = declarationOf(type);
    return mix(declaration ? this.shapes.identity(declaration) : 0, Number(type.kind === "metaclass"));
  }
}

function signatureOf({ def }: Method): number {
  return mix(digestOfText(def.name), def.args.length);
}
