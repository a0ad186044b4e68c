// What the names in macro code stand for in the program: types, constants, `@type` and its kin.
import { SourceError } from "../../diagnostics/finding.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { alignOf, sizeOf } from "../../program/layout/index.js";
import { followAlias } from "../../program/lookup/aliases.js";
import { lookupPath, type NameScope, unknownName } from "../../program/lookup/paths.js";
import { resolveType, tryResolveType } from "../../program/lookup/types.js";
import { macroValueOf } from "../../program/model/constants.js";
import { isUnbound } from "../../program/types/arguments.js";
import { devirtualize, instanceTypeOf } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import { unionOf } from "../../program/types/union.js";
import type { AlignOf, InstanceVar, MacroId, Node, Path, SizeOf } from "../../syntax/nodes.js";
import type { Run } from "../run/run.js";
import { aKind, identifier, int32, NIL, tuple, typeIn, typeNode } from "../values/nodes.js";
import { defSeenFor } from "./methods-seen.js";

/** A constant gives its value, unevaluated; a type gives a `TypeNode`. */
export function resolveName(run: Run, node: Node): Node {
  return resolve(run, node, true) ?? NIL;
}

export function tryResolveName(run: Run, node: Node): Node | undefined {
  return resolve(run, node, false);
}

export function specialVariable(run: Run, { name, span }: InstanceVar): Node {
  const { program, scope, method } = run.context;
  switch (name) {
    case "@type":
      return typeNode(scope === program.types.core.Class ? scope : devirtualize(instanceTypeOf(scope)));
    case "@top_level":
      return typeNode(program.types.topLevel);
    case "@def":
      return method ? defSeenFor(program, method) : NIL;
    case "@caller":
      return run.call ? { kind: "ArrayLiteral", elements: [run.call] } : NIL;
    default: {
      const hint = didYouMean(name, ["@type", "@top_level", "@def", "@caller"]);
      const message = `Macro code cannot read '${name}'. It has only @type, @top_level, @def and @caller.${hint}`;
      throw new SourceError("unknown-macro-variable", message, span);
    }
  }
}

export function measure(run: Run, { kind, exp, span }: SizeOf | AlignOf): Node {
  const subject = resolveName(run, exp);
  const [word, find] = kind === "SizeOf" ? ["size", sizeOf] : ["alignment", alignOf];
  const bytes = subject.kind === "TypeNode" ? find(run.context.program, typeIn(subject)) : undefined;
  if (bytes !== undefined) return int32(bytes);
  const reason = subject.kind === "TypeNode" ? "it has none, or later code can still change it" : "it is not a type";
  throw new SourceError(
    "invalid-macro-value",
    `Macro code cannot know the ${word} of ${run.print(exp)}: ${reason}.`,
    span,
  );
}

export interface TupleType {
  readonly members: readonly Type[];
  /** Present for a named tuple. */
  readonly keys: readonly MacroId[] | undefined;
}

export function tupleTypeOf(type: Type): TupleType | undefined {
  const { Tuple, NamedTuple } = type.table.core;
  if (type.kind !== "instance" || (type.generic !== Tuple && type.generic !== NamedTuple)) return undefined;
  const keys = (type.keys ?? []).map((key, index) => ({ ...identifier(key), span: type.keySpans?.[index] }));
  return { members: type.args as readonly Type[], keys: type.generic === NamedTuple ? keys : undefined };
}

export function withoutAlias(run: Run, type: Type): Type {
  return type.kind === "declared" ? followAlias(run.context.program, type) : type;
}

function scopeOf({ context }: Run): NameScope {
  return { program: context.program, lookup: context.lookup, self: context.scope, freeVars: context.freeVars };
}

function resolve(run: Run, node: Node, required: boolean): Node | undefined {
  switch (node.kind) {
    case "Path":
      return resolvePath(run, node, required);
    case "Generic":
    case "Metaclass":
    case "ProcNotation": {
      const type = required ? resolveType(scopeOf(run), node) : tryResolveType(scopeOf(run), node);
      if (type) refuseUnbound(run, type, node);
      return type && typeNode(type);
    }
    case "Union": {
      const members: Type[] = [];
      for (const name of node.types) {
        const member = resolve(run, name, required);
        if (!member) return undefined;
        if (member.kind !== "TypeNode") throw notAType(run, name, member);
        members.push(typeIn(member));
      }
      return typeNode(unionOf(run.context.program.types, members));
    }
    default:
      throw notAType(run, node, node);
  }
}

function resolvePath(run: Run, path: Path, required: boolean): Node | undefined {
  const scope = scopeOf(run);
  const owner = instanceTypeOf(scope.lookup);
  const name = path.names.length === 1 && !path.global ? path.names[0] : undefined;
  if (owner.kind === "union" && name === "T" && !scope.freeVars?.has(name)) return tuple(owner.members.map(typeNode));
  const found = lookupPath(scope, path);
  if (found?.kind === "constant") return macroValueOf(found);
  if (found?.kind === "NumberLiteral") return found;
  if (found) {
    refuseUnbound(run, found, path);
    return (name && isVariadic(owner, name) && spreadType(found)) || typeNode(found);
  }
  const parameter = owner.kind === "declared" && owner.parameters?.find((candidate) => candidate.name === name);
  if (parameter) refuseUnbound(run, parameter, path);
  if (required) throw unknownName(scope, path);
  return undefined;
}

/** A method that nothing calls has no arguments for its type's parameters, so there is nothing to show for them. */
function refuseUnbound(run: Run, type: Type, name: Node): void {
  if (!run.context.undo || type.kind === "declared" || !isUnbound(type)) return;
  throw new SourceError("macro-undecided", `What ${run.print(name)} stands for depends on the instance.`, name.span);
}

function isVariadic(owner: Type, name: string): boolean {
  if (owner.kind !== "instance") return false;
  const parameter = owner.generic.parameters?.find((candidate) => candidate.name === name);
  return parameter !== undefined && (parameter.splat || owner.generic === owner.table.core.NamedTuple);
}

/** A variadic parameter shows as a literal of types, rather than as a tuple type. */
function spreadType(type: Type): Node | undefined {
  const spread = tupleTypeOf(type);
  if (!spread) return undefined;
  const members = spread.members.map(typeNode);
  if (!spread.keys) return tuple(members);
  return {
    kind: "NamedTupleLiteral",
    entries: spread.keys.map((key, index) => ({ key: key.value, value: members[index] })),
  };
}

function notAType(run: Run, name: Node, value: Node): SourceError {
  const message = `${run.print(name)} is ${aKind(value.kind)}, which cannot be resolved to a type.`;
  return new SourceError("invalid-macro-value", message, name.span);
}
