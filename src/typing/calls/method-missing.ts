// Lets `macro method_missing` define the method that a call does not find.

import { SourceError } from "../../diagnostics/finding.js";
import { remember } from "../../maps.js";
import { addMethod } from "../../program/declare/methods.js";
import { expandMethodMissing } from "../../program/expansion/expander.js";
import { declarationOf, devirtualize, virtualIfNeeded } from "../../program/types/create.js";
import { ancestorsOf } from "../../program/types/hierarchy.js";
import type { MacroDefinition } from "../../program/types/members.js";
import type { Type } from "../../program/types/type.js";
import type { Arg, Block, Call, Def, Node, Var } from "../../syntax/nodes.js";
import type { Candidate, Message } from "../model/bodies.js";
import type { Frame } from "../model/frame.js";
import { addMacroFault, nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { isKnown } from "../model/values.js";
import { candidatesOf, forgetMethodsNamed } from "../overloads/candidates.js";
import { resolve } from "../overloads/dispatch.js";
import { placeArguments } from "../overloads/parameters.js";
import { subtypesOf } from "../relations/families.js";
import { isModule } from "../relations/kinds.js";
import { includersOf } from "../relations/narrowing.js";
import { knowsAllMethods } from "../relations/ownership.js";

/** Whether any method was defined: on the receiver, or on those of its subclasses that lack one of the name. */
export function defineMissing(frame: Frame, receiver: Type, message: Message): boolean {
  const { typing } = frame;
  const { name, args } = message;
  if (!typing.program.macroNames.has("method_missing") || frame.undo || name === "initialize") return false;
  if (isModule(receiver))
    return includersOf(typing, receiver).filter((includer) => defineMissing(frame, includer, message)).length > 0;
  if (receiver.kind === "metaclass" || !mayLackMethods(typing, receiver)) return false;
  const base = devirtualize(receiver);
  const { targets, lacking } = resolve(typing, receiver, message);
  if (!lacking || targets.some(({ self }) => self === receiver)) return false;
  // An overload that an unknown argument seems not to fit may be the one that the compiler calls.
  const fits = ({ method }: Candidate): boolean => placeArguments(method.def, message) !== undefined;
  if (!args.every(isKnown) && candidatesOf(typing, base, name).some(fits)) return false;
  const subtypes = base.kind === "instance" || virtualIfNeeded(base) === base ? [] : subtypesOf(typing, base);
  const without = subtypes.filter((subtype) => candidatesOf(typing, subtype, name).length === 0);
  const defined = [base, ...without].filter((type) => define(frame, type, message));
  if (defined.length > 0) forgetMethodsNamed(typing, name);
  return defined.length > 0;
}

export function methodMissingOf(type: Type): MacroDefinition | undefined {
  if (type.kind === "metaclass") return undefined;
  for (const ancestor of [type, ...ancestorsOf(devirtualize(type))]) {
    const macro = declarationOf(ancestor)?.macros.get("method_missing")?.[0];
    if (macro) return macro;
  }
  return undefined;
}

function mayLackMethods(typing: Typing, receiver: Type): boolean {
  return remember(typing.memos.methodMissing, receiver, () => {
    const subtypes = virtualIfNeeded(receiver).kind === "virtual" ? subtypesOf(typing, receiver) : [];
    return [receiver, ...subtypes].some(methodMissingOf);
  });
}

function define(frame: Frame, type: Type, message: Message): boolean {
  const { program, typing, step: parent } = frame;
  const macro = methodMissingOf(type);
  const owner = declarationOf(type);
  if (!macro || !owner) return false;
  typing.recall?.reads.volatile();
  const { shape, def } = standIn(message);
  const site = { program, self: owner, lookup: owner, parent, locals: () => def.args.map(({ name }) => name) };
  try {
    const { tree, source } = expandMethodMissing(
      site,
      message.site.kind === "Call" ? message.site : shape,
      macro,
      shape,
    );
    checkDefinition(tree, message);
    const span = { source, start: 0, end: source.text.length };
    addMethod(
      program,
      owner,
      false,
      tree.kind === "Def" ? tree : { ...def, body: tree, span: macro.node.span ?? span },
    );
    return true;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    addMacroFault(frame, error.toFinding(), { quiet: true, certain: knowsAllMethods(typing, owner) });
    return false;
  }
}

/** The macro gives a method's body, or one whole method that answers the call. */
function checkDefinition(tree: Node, message: Message): void {
  const { name } = message;
  const span = nameSpanOf(message.site);
  if (tree.kind === "Expressions" && tree.expressions.some(({ kind }) => kind === "Def")) {
    throw new SourceError(
      "bad-method-missing",
      `For '${name}', 'method_missing' gave a method and more. It may give one method, or only a body.`,
      span,
    );
  }
  if (tree.kind === "Def" && (tree.name !== name || tree.receiver || !placeArguments(tree, message))) {
    throw new SourceError(
      "bad-method-missing",
      `'method_missing' defined a method '${tree.name}' that this call of '${name}' does not fit.`,
      span,
    );
  }
}

/** The method to be made, without its body, and the call as the macro sees it: with that method's parameters. */
function standIn({ name, args, names, block, site }: Message): { shape: Call; def: Def } {
  const span = nameSpanOf(site);
  const parameter = (internal: string, externalName = internal): Arg => ({ kind: "Arg", name: internal, externalName });
  const positional = args.slice(names.length).map((_, index) => parameter(`_arg${index}`));
  const labelled = names.map((label, index) => parameter(`_named_arg${index}`, label));
  const passed = (arg: Arg): Node => ({ kind: "MacroId", value: arg.name });
  const count = block?.kind === "Block" ? block.args.length : 0;
  const yielded = Array.from({ length: count }, (_, index): Var => ({ kind: "Var", name: `_block_arg${index}` }));
  const relay: Block = { kind: "Block", args: yielded, body: { kind: "Yield", exps: yielded } };
  const namedArgs = labelled.map((arg) => ({
    kind: "NamedArgument" as const,
    name: arg.externalName,
    value: passed(arg),
  }));
  const shape: Call = {
    kind: "Call",
    name,
    args: positional.map(passed),
    namedArgs: names.length > 0 ? namedArgs : undefined,
    block: block && relay,
  };
  const signature =
    names.length > 0
      ? { args: [...positional, parameter(""), ...labelled], splatIndex: positional.length }
      : { args: positional };
  return {
    shape,
    def: { kind: "Def", name, ...signature, body: { kind: "Nop" }, blockArity: block && count, nameSpan: span },
  };
}
