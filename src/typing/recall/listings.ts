// Tells whether a macro cares about what typing adds to a list: copies among methods, or instances among subclasses.
//
// Which of those it sees depends on the calls that were typed before it, and so on what was adopted. It sees no more
// than all the archive's runs have made, and most macros give the same code with all of those as with none.
import { assuming } from "../../program/model/program.js";
import type { Method } from "../../program/types/members.js";
import type { Type } from "../../program/types/type.js";
import type { Body } from "../model/bodies.js";
import type { Typing } from "../model/state.js";
import type { CopiedMethods } from "./copies.js";
import type { MadeInstances } from "./made-instances.js";
import { differenceOf } from "./same-code.js";

/** One run of such a macro. */
export interface Listing {
  readonly body: Body | undefined;
  readonly file: string | undefined;
  /** Those whose methods it has listed. */
  readonly types: readonly Type[];
  readonly hasInstances: boolean;
  /** Gives the text of another run, with no effects. */
  readonly retry: () => string | undefined;
}

export class Listings {
  readonly all: Listing[] = [];
  /** The methods in which a fresh run may have the branches of a `case` in another order. */
  readonly reordered = new Set<Method | undefined>();

  /** The types from the id `firstLateType` on were made by typing. */
  constructor(
    private readonly typing: Typing,
    readonly copies: CopiedMethods,
    readonly instances: MadeInstances,
    private readonly firstLateType: number,
  ) {}

  /** To be asked once all roots are typed, and all instances made. */
  dependsOnOrder({ body, file, types, hasInstances, retry }: Listing): boolean {
    const { copies, firstLateType } = this;
    const { program, exact } = this.typing;
    if (!hasInstances && !types.some((type) => copies.hasAny(type))) return false;
    const [fewest, most] = [
      { isCopied: () => false, typeCount: firstLateType },
      { isCopied: copies.has.bind(copies), typeCount: Infinity },
    ].map((assumed) => assuming(program, assumed, retry));
    if (fewest === undefined || most === undefined) return true;
    if (fewest === most) return false;
    const difference = exact.has(file ?? "") ? "code" : differenceOf(fewest, most);
    if (difference === "order") this.reordered.add(body?.target?.method);
    return difference === "code";
  }
}
