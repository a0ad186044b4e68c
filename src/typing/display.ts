// Expands the code that nothing is known to reach, so that it can be shown.

import { remember } from "../maps.js";
import { comesNoLater } from "../program/lookup/overloads.js";
import { tryResolveType } from "../program/lookup/types.js";
import { isUnbound } from "../program/types/arguments.js";
import { declarationOf, instanceTypeOf, metaclassOf } from "../program/types/create.js";
import { allSubclassesOf, ancestorsOf, sideOf } from "../program/types/hierarchy.js";
import type { Method } from "../program/types/members.js";
import type { DeclaredType, Type } from "../program/types/type.js";
import { someNode } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import type { Body } from "./model/bodies.js";
import { demand } from "./model/schedule.js";
import { createBody, type Typing } from "./model/state.js";
import { UNKNOWN } from "./model/values.js";
import { candidatesOf } from "./overloads/candidates.js";
import { internTarget } from "./overloads/match.js";
import { metInstancesOf } from "./relations/families.js";
import { isBareGeneric, isModule } from "./relations/kinds.js";
import { isLibraryType } from "./relations/ownership.js";
import { storedAs } from "./relations/stored.js";
import { initializersOf, openedTypes } from "./roots.js";
import { isTypeVariable } from "./walk/macros.js";

/** Gives the bodies whose faults are worth a warning. */
export function displayMethods(typing: Typing, methods: readonly Method[]): Body[] {
  const readsType = new Map<Node, boolean>();
  return methods.flatMap((method) => {
    if (!mayExpand(typing, method)) return [];
    const home = method.classSide ? metaclassOf(method.owner) : method.owner;
    const isReached = typing.usesTyped && typing.instances.get(method)?.size;
    const first = isReached && isGeneric(method) ? undefined : displayFor(typing, method, home);
    const subtypes = variesByType(typing, method, home, readsType) ? inheritorsOf(typing, method, home) : [];
    const others = subtypes.map((subtype) => displayFor(typing, method, subtype));
    const counted =
      subtypes.length > 0 || method.def.macroDef
        ? [first, ...others].filter((shown) => shown && isConcrete(shown.self))
        : [first];
    return counted.filter((body) => body !== undefined);
  });
}

/** Expands for one type each method that it has, from its ancestors too. */
export function displayType(typing: Typing, type: Type): void {
  for (const self of [type, metaclassOf(type)]) {
    for (const ancestor of [self, ...ancestorsOf(self)]) {
      const inherited = ancestor !== self;
      for (const method of sideOf(ancestor)?.declared ?? []) {
        const matters = !inherited || method.def.macroDef || !isLibraryType(typing, ancestor);
        const expanded = typing.program.steps.instances.get(method.def)?.some((instance) => instance.self === self);
        if (matters && !expanded && mayExpand(typing, method)) displayFor(typing, method, self);
      }
    }
  }
}

/** Expands what typing these bodies has passed over, such as a block that is never run. */
export function displayUntyped(typing: Typing, { log }: Body): void {
  // The log grows meanwhile, when such code holds more of its kind.
  for (const entry of log) {
    if (entry.kind !== "untyped" || !entry.display) continue;
    lookAt(typing, entry.file);
    entry.display();
  }
}

/** What is displayed next is in this file. */
export function lookAt(typing: Typing, file: string): void {
  typing.usesTyped = typing.exact.has(file);
  if (typing.usesTyped) typing.recall?.reads.volatile();
}

/** The initializers of a generic that has no instance. */
export function displayInitializers(typing: Typing): Body[] {
  const generics = openedTypes(typing.program).filter(
    ({ parameters, spans }) => parameters && spans.some(({ source }) => typing.shown.has(source.file)),
  );
  const unused = generics.filter((type) => type.variables.length > 0 && metInstancesOf(typing, type).length === 0);
  return unused.flatMap((type) =>
    initializersOf(typing, type)
      .filter(
        ({ node, variable }) => variable?.kind === "InstanceVar" && typing.shown.has(node.span?.source.file ?? ""),
      )
      .map((code) => {
        lookAt(typing, code.node.span?.source.file ?? "");
        return started(typing, createBody(typing, { self: metaclassOf(type), lookup: type, code }, true));
      }),
  );
}

/** Whether a method holds macro code, or a call that has the name of some macro. */
export function mayExpand({ program }: Typing, { def, primitive }: Method): boolean {
  const isMacroCode = (node: Node): boolean =>
    node.kind === "Call" ? program.macroNames.has(node.name) : node.kind.startsWith("Macro");
  return (
    !def.abstract &&
    !primitive &&
    (def.hasMacroCode || someNode(def.body, isMacroCode) || def.args.some((arg) => someNode(arg, isMacroCode)))
  );
}

function isGeneric({ def, owner }: Method): boolean {
  return def.freeVars !== undefined || owner.parameters !== undefined;
}

function displayFor(typing: Typing, method: Method, self: Type): Body | undefined {
  if (typing.usesTyped && typing.instances.get(method)?.get(String(self.id))?.reached) return undefined;
  typing.recall?.reads.found(self);
  const holder = [self, ...ancestorsOf(self)].find((ancestor) => declarationOf(ancestor) === method.owner);
  const owner = holder && !isUnbound(holder) ? instanceTypeOf(holder) : method.owner;
  const { args, splatIndex, doubleSplat } = method.def;
  const scope = { program: typing.program, lookup: owner, self };
  const parameters = args.map(({ restriction, defaultValue }, index) => {
    if (defaultValue && someNode(defaultValue, (node) => node.kind === "Call" || node.kind.startsWith("Macro")))
      return undefined;
    const type = restriction && index !== splatIndex ? tryResolveType(scope, restriction) : undefined;
    return type ? storedAs(typing, type) : UNKNOWN;
  });
  if (doubleSplat) parameters.push(UNKNOWN);
  const target = internTarget(typing, { method, owner, constructs: false }, self, undefined, parameters);
  return started(typing, createBody(typing, { self, lookup: owner, target }, true));
}

function started(typing: Typing, body: Body): Body {
  demand(typing, body);
  return body;
}

/** Whether a macro that the method calls reads `@type`, or is one that a subtype may have its own version of. */
function variesByType(typing: Typing, method: Method, home: Type, readsType: Map<Node, boolean>): boolean {
  const { macroNames, steps } = typing.program;
  const varies = (node: Node): boolean => {
    const taken = steps.byNode.get(node) ?? [];
    if (node.kind === "Call" && !node.obj && macroNames.has(node.name)) {
      const isMethod = taken.length === 0 && candidatesOf(typing, home, node.name).length > 0;
      typing.recall?.reads.definers(method.owner, node.name);
      typing.recall?.reads.members(method.owner, node.name);
      const defines = (type: Type): boolean => declarationOf(type)?.macros.has(node.name) === true;
      const hasOwn = (subtype: Type): boolean =>
        [subtype, ...ancestorsOf(instanceTypeOf(subtype))].some(
          (type) => defines(type) && !taken.some(({ macro }) => macro?.owner === declarationOf(type)),
        );
      if (!isMethod && inheritorsOf(typing, method, home).some(hasOwn)) return true;
    }
    // What fails for one type may work for another, such as an includer that has the constant which it reads.
    if (steps.failures.has(node)) return true;
    const [step] = taken;
    if (!step) return false;
    const code = step.macro?.node ?? node;
    const onSelf = node.kind !== "Call" || !node.obj;
    return (onSelf && remember(readsType, code, () => someNode(code, isTypeVariable))) || someNode(step.tree, varies);
  };
  return method.def.macroDef === true || someNode(method.def.body, varies);
}

/** The program's own types that inherit the method, directly or through `super`. */
function inheritorsOf(typing: Typing, method: Method, home: Type): Type[] {
  typing.recall?.reads.family(method.owner);
  const direct = isModule(home) ? includingTypesOf(method.owner) : allSubclassesOf(home);
  const all = isModule(home) ? direct.flatMap((includer) => [includer, ...allSubclassesOf(includer)]) : direct;
  const isOwn = (type: Type): boolean => !isLibraryType(typing, type) && instanceTypeOf(type).kind === "declared";
  return [...new Set(all)].filter((type) => isOwn(type) && !isBareGeneric(type) && inherits(typing, type, method));
}

function includingTypesOf(module: DeclaredType): Type[] {
  return module.includers.flatMap((type) =>
    isModule(type) ? includingTypesOf(declarationOf(type) as DeclaredType) : type,
  );
}

function inherits(typing: Typing, subtype: Type, method: Method): boolean {
  const callsSuper = (node: Node): boolean => node.kind === "Call" && node.name === "super";
  for (const { method: other, owner } of candidatesOf(typing, subtype, method.def.name)) {
    if (other.owner === method.owner) return true;
    const overrides =
      comesNoLater({ program: typing.program, lookup: owner }, method.def, other.def) &&
      other.def.args.length === method.def.args.length;
    if (overrides && !other.def.abstract && !someNode(other.def.body, callsSuper)) return false;
  }
  return true;
}

function isConcrete(type: Type): boolean {
  const declaration: DeclaredType | undefined = declarationOf(type);
  if (declaration?.form === "module") return type.kind === "metaclass";
  return declaration !== undefined && !declaration.abstract && !isBareGeneric(type);
}
