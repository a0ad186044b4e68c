// Says what a macro has to do with a call of `new` that fits no `initialize`.

import { declarationOf, instanceTypeOf } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import { instanceVariablesOf } from "../../program/variables/index.js";
import type { Span } from "../../source/source.js";
import type { Candidate, Message } from "../model/bodies.js";
import type { Typing } from "../model/state.js";
import { isAccessorMacro, outermostMacroOf } from "./words.js";

/** A sentence to append to the message, with its leading space, and the generated declaration that it is about. */
export interface ConstructorHint {
  readonly text: string;
  readonly about: Span | undefined;
}

export function constructorHint(
  { program }: Typing,
  self: Type,
  { name, args, names }: Message,
  candidates: readonly Candidate[],
): ConstructorHint | undefined {
  if (name !== "new" || self.kind !== "metaclass") return undefined;
  const type = instanceTypeOf(self);
  const defs = candidates.map(({ method }) => method.def);
  if (args.length === 0) {
    const byHook = defs.find(({ span }) => span?.source.origin?.kind === "hook");
    const isOwn = candidates.some(
      ({ method }) => method.owner === declarationOf(type) && !method.def.span?.source.origin,
    );
    const text = " A hook gave the type a constructor, so it has no default one. Add 'def initialize; end'.";
    return byHook && !isOwn ? { text, about: byHook.span } : undefined;
  }
  if (defs.some((def) => def.args.length > 0 && !def.span?.source.origin)) return undefined;
  const variables = instanceVariablesOf(program, type).filter(({ span }) =>
    isAccessorMacro(outermostMacroOf(span)?.name ?? ""),
  );
  const meant = names.length > 0 ? variables.filter((each) => names.includes(each.name.slice(1))) : variables;
  if (meant.length === 0) return undefined;
  const [{ span }] = meant;
  const parameters = meant.slice(0, args.length).map((each) => each.name);
  const text = ` '${outermostMacroOf(span)?.name}' makes no constructor: add 'def initialize(${parameters.join(", ")})'.`;
  return { text, about: span };
}
