// Lets `macro method_missing` define the method that a call does not find.

import { SourceError } from "../../diagnostics/finding.js";
import { remember } from "../../maps.js";
import { addMethod } from "../../program/declare/methods.js";
import { expandMethodMissing } from "../../program/expansion/expander.js";
import { declarationOf, devirtualize, virtualIfNeeded } from "../../program/types/create.js";
import { ancestorsOf } from "../../program/types/hierarchy.js";
import type { MacroDefinition } from "../../program/types/members.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Arg, Block, Call, Def, Node, Var } from "../../syntax/nodes.js";
import { subtypesOf } from "../flow/narrowing.js";
import { addFault } from "../macros.js";
import { candidatesOf } from "../overloads/candidates.js";
import { forgetMethodsNamed, resolve } from "../overloads/dispatch.js";
import { placeArguments } from "../overloads/match.js";
import { type Frame, type Inference, isCertain } from "../state.js";
import { isExact } from "../values.js";
import { builtinResult } from "./builtins.js";
import type { Message } from "./send.js";
import { involvesUser } from "./user-code.js";

/** Whether any method was defined: on the receiver, or on those of its subclasses that lack one of the name. */
export function defineMissing(frame: Frame, receiver: Type, message: Message): boolean {
  const { inference } = frame;
  const { name, args, named } = message;
  if (!inference.program.macroNames.has("method_missing") || !mayLackMethods(inference, receiver)) return false;
  if (frame.undo || receiver.kind === "metaclass" || name === "initialize") return false;
  const base = devirtualize(receiver);
  const { targets } = resolve(inference, receiver, message, true);
  if (targets.some(({ self }) => self === receiver) || builtinResult(inference, receiver, message)) return false;
  // An overload that an inexact argument seems not to fit may be the one that the compiler calls.
  const inexact = [...args, ...named].some(({ value }) => !isExact(value));
  if (inexact && candidatesOf(inference, base, name).some(({ method }) => placeArguments(method.def, message)))
    return false;
  const subtypes = virtualIfNeeded(base) === base ? [] : subtypesOf(inference, base);
  const lacking = subtypes.filter((subtype) => candidatesOf(inference, subtype, name).length === 0);
  const defined = [base, ...lacking].filter((type) => define(frame, type, message));
  if (defined.length > 0) forgetMethodsNamed(inference, name);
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

function mayLackMethods(inference: Inference, receiver: Type): boolean {
  return remember(inference.memos.methodMissing, receiver, () => {
    const subtypes = virtualIfNeeded(receiver).kind === "virtual" ? subtypesOf(inference, devirtualize(receiver)) : [];
    return [receiver, ...subtypes].some(methodMissingOf);
  });
}

function define(frame: Frame, type: Type, message: Message): boolean {
  const { inference, step: parent } = frame;
  const { program } = inference;
  const macro = methodMissingOf(type);
  const owner = declarationOf(type);
  if (!macro || !owner) return false;
  const { shape, def } = standIn(message);
  const site = { program, self: owner, lookup: owner, parent, locals: () => def.args.map(({ name }) => name) };
  try {
    const { tree } = expandMethodMissing(site, message.call ?? shape, macro, shape);
    checkDefinition(tree, message);
    addMethod(program, owner, false, tree.kind === "Def" ? tree : { ...def, body: tree, span: macro.node.span });
    return true;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    addFault({ ...frame, certain: isCertain(frame) && knowsAllMethods(frame, owner) }, error.toFinding(), {
      quiet: true,
    });
    return false;
  }
}

/** The macro gives a method's body, or one whole method that answers the call. */
function checkDefinition(tree: Node, message: Message): void {
  const { name, span } = message;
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

/** The built-in prelude has the methods that every object has, but few of those of any other type. */
function knowsAllMethods({ inference }: Frame, type: DeclaredType): boolean {
  const { program, core } = inference;
  const roots: Type[] = [core.Object, core.Reference, core.Value, core.Struct];
  if (!program.settings.library.builtin) return true;
  return [type, ...ancestorsOf(type)].every(
    (ancestor) => roots.includes(ancestor) || involvesUser(inference, declarationOf(ancestor)),
  );
}

/** The method to be made, without its body, and the call as the macro sees it: with that method's parameters. */
function standIn({ name, args, named, block, span }: Message): { shape: Call; def: Def } {
  const parameter = (internal: string, externalName = internal): Arg => ({ kind: "Arg", name: internal, externalName });
  const positional = args.map((_, index) => parameter(`_arg${index}`));
  const labelled = named.map((argument, index) => parameter(`_named_arg${index}`, argument.name));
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
    namedArgs: named.length > 0 ? namedArgs : undefined,
    block: block && relay,
  };
  const signature =
    named.length > 0
      ? { args: [...positional, parameter(""), ...labelled], splatIndex: args.length }
      : { args: positional };
  return {
    shape,
    def: { kind: "Def", name, ...signature, body: { kind: "Nop" }, blockArity: block && count, nameSpan: span },
  };
}
