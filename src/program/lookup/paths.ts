// Finds the type or the constant that a name such as `A::B` stands for.

import { SourceError } from "../../diagnostics/finding.js";
import { didYouMean, nearMiss } from "../../diagnostics/suggest.js";
import { visibleSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { Path } from "../../syntax/nodes.js";
import type { LookupResult, Named, NameScope } from "../model/names.js";
import type { Program } from "../model/program.js";
import { isUnbound, typeArgumentOf } from "../types/arguments.js";
import { declarationOf, devirtualize, instanceTypeOf, tupleOf } from "../types/create.js";
import { ancestorsOf, parentsOf } from "../types/hierarchy.js";
import type { Constant } from "../types/members.js";
import type { DeclaredType, Type } from "../types/type.js";
import { followAlias } from "./aliases.js";

export type { Named, NameScope };

/** An alias gives its target. A parameter of a generic that has no arguments gives nothing. */
export function lookupPath(scope: NameScope, path: Path): Named | undefined {
  const found = lookupPathOrAlias(scope, path);
  return found?.kind === "declared" ? followAlias(scope.program, found) : found;
}

export function lookupPathOrAlias(scope: NameScope, path: Path): Named | undefined {
  const { program } = scope;
  const { names } = path;
  const first = names[0] ?? "";
  let found = path.global
    ? (lookupInFile(program, first, path.span) ?? program.types.topLevel.names.get(first))
    : (scope.freeVars?.get(first) ?? lookupOutwards(program, scope.lookup, first, path.span));
  const { reads, topLevel } = program.types;
  if (reads && (path.global || !scope.freeVars?.has(first)))
    reads.name(path.global ? topLevel : scope.lookup, first, found);
  for (let index = 1; found && index < names.length; index++) {
    if (!isNamedType(found)) return undefined;
    const holder: Type = found.kind === "declared" ? followAlias(program, found) : found;
    found = lookupInside(holder, names[index], false);
    reads?.name(holder, names[index], found);
  }
  return found;
}

/** Looks in a type and its ancestors, but not in the namespaces around it. */
export function lookupInside(type: Type, name: string, withPrivate: boolean): Named | undefined {
  const plain = devirtualize(instanceTypeOf(type));
  const own = lookupOwn(plain, name);
  if (own) return !withPrivate && "private" in own && own.private ? undefined : own;
  return hasParameter(plain, name) ? undefined : lookupInParents(plain, name, withPrivate);
}

/** What is private to the file of `at`: where the name was written if it was pasted, and else where it was generated. */
export function lookupInFile(
  { fileScopes, privateNames }: Program,
  name: string,
  at: Span | undefined,
): Named | undefined {
  if (!at || !privateNames.has(name)) return undefined;
  const written = fileScopes.get(visibleSpan(at)?.source.file ?? "")?.names.get(name);
  return written ?? fileScopes.get(at.source.file)?.names.get(name);
}

export function isNamedType(named: Named): named is Type {
  return named.kind !== "constant" && named.kind !== "NumberLiteral";
}

export function unknownName(scope: NameScope, path: Path): SourceError {
  const written = `${path.global ? "::" : ""}${path.names.slice(0, firstUnknownPart(scope, path).known + 1).join("::")}`;
  const hint = suggestion(scope, path);
  return new SourceError("unknown-type", `No type or constant is named '${written}' here.${hint}`, path.span);
}

function lookupOutwards(program: Program, start: Type, name: string, at: Span | undefined): Named | undefined {
  const innermost = devirtualize(instanceTypeOf(start));
  const memo = memoOf(program, name);
  // A name that is no parameter means the same in all instances of a generic.
  const key = innermost.kind === "instance" ? innermost.generic : innermost;
  let found = memo.get(key);
  if (found === undefined) {
    found = lookupAround(program, key, name);
    memo.set(key, found);
  }
  if (
    key !== innermost &&
    found !== "absent" &&
    (found === "parameter" || (found.kind !== "constant" && isUnbound(found)))
  )
    found = lookupAround(program, innermost, name);
  if (found === "parameter") return undefined;
  if (found !== "absent") return found;
  return lookupInFile(program, name, at) ?? lookupInside(program.types.topLevel, name, true);
}

function memoOf(program: Program, name: string): Map<Type, LookupResult> {
  program.nameMemo ??= new Map();
  const memo = program.nameMemo.get(name) ?? new Map();
  if (memo.size === 0) program.nameMemo.set(name, memo);
  return memo;
}

/** Looks in a type and in the namespaces around it, short of the top level. */
function lookupAround(program: Program, innermost: Type, name: string): LookupResult {
  let type: Type | undefined = innermost;
  while (type && type !== program.types.topLevel) {
    const own = lookupOwn(type, name);
    if (own) return own;
    if (hasParameter(type, name)) return "parameter";
    const declaration = declarationOf(type);
    if (type === innermost && declaration?.name === name) return declaration;
    const inherited = lookupInParents(type, name, true);
    if (inherited) return inherited;
    type = declaration?.namespace;
  }
  return "absent";
}

function lookupOwn(type: Type, name: string): Named | undefined {
  if (type.kind === "declared") return type.names.get(name);
  if (type.kind === "instance") return typeArgumentOf(type, name) ?? type.generic.names.get(name);
  return type.kind === "union" && name === "T" ? tupleOf(type.table, type.members) : undefined;
}

function lookupInParents(type: Type, name: string, withPrivate: boolean): Named | undefined {
  for (const parent of parentsOf(type)) {
    const found = lookupInside(parent, name, withPrivate);
    if (found) return found;
  }
  return undefined;
}

function hasParameter(type: Type, name: string): boolean {
  return type.kind === "declared" && type.parameters?.some((parameter) => parameter.name === name) === true;
}

/** The type or the constant that an unknown name is most likely a slip for. */
export function nearlyNamed(scope: NameScope, path: Path): DeclaredType | Constant | undefined {
  const { name, visible } = firstUnknownPart(scope, path);
  return visible.get(nearMiss(name, visible.keys()) ?? "");
}

/** The parts of the standard library that have macros, and that the prelude does not require. */
const OPTIONAL_PARTS: readonly string[] = ["JSON", "YAML", "ECR"];

function suggestion(scope: NameScope, path: Path): string {
  const { known, holder, name, visible } = firstUnknownPart(scope, path);
  if (holder && !isNamedType(holder)) return ` '${path.names.slice(0, known).join("::")}' is not a type.`;
  if (holder && lookupInside(holder, name, true)) return ` '${name}' is private.`;
  const part = known === 0 && OPTIONAL_PARTS.includes(name) ? name.toLowerCase() : undefined;
  return part ? ` It needs 'require "${part}"'.` : didYouMean(name, visible.keys());
}

interface UnknownPart {
  /** How many parts of the path are known, and what they name. */
  readonly known: number;
  readonly holder: Named | undefined;
  readonly name: string;
  /** The names that could stand in its place. */
  readonly visible: ReadonlyMap<string, DeclaredType | Constant>;
}

function firstUnknownPart(scope: NameScope, path: Path): UnknownPart {
  let known = path.names.length - 1;
  let holder: Named | undefined;
  for (; known > 0; known--) {
    holder = lookupPath(scope, { ...path, names: path.names.slice(0, known) });
    if (holder) break;
  }
  const holders = holder ? [holder] : enclosingTypes(path.global ? scope.program.types.topLevel : scope.lookup);
  const types = holders.filter(isNamedType).flatMap((type) => [type, ...ancestorsOf(type)]);
  const visible = new Map(types.flatMap((type) => [...(declarationOf(type)?.names ?? [])]));
  return { known, holder, name: path.names[known] ?? "", visible };
}

function enclosingTypes(start: Type): DeclaredType[] {
  const types: DeclaredType[] = [];
  for (let type = declarationOf(start); type; type = type.namespace) types.push(type);
  return types;
}
