// Leads from a call to its macro, and from the use of something that a macro defined to the call that made it.

import { lookupPathOrAlias } from "../../program/lookup/paths.js";
import { type Declaration, spanOfDeclaration } from "../../program/model/generated.js";
import type { Program } from "../../program/model/program.js";
import { declarationOf, metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { placeOf, type Range, textOfSpan, writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import { forEachChild } from "../../syntax/children.js";
import type { Call, Node, Path } from "../../syntax/nodes.js";
import { makerOf, namerOf } from "./maker.js";
import type { Programs } from "./programs.js";
import { holds, isWrittenAt, type Spot } from "./spot.js";
import { findExpanded, usesAt } from "./uses.js";

/** What no macro made is left to a general language server. */
export async function definitionsAt(programs: Programs, spot: Spot): Promise<Range[]> {
  const { nodes, offset, word } = spot;
  const node = nodes.at(-1);
  if (node?.kind === "Path") return distinct(makersOfName(programs, await programs.declared(), spot, node));

  const uses = usesAt(spot).filter(({ kind, span }) => kind === "call" && holds(span, offset));
  const expanded = await findExpanded(programs, spot, uses);
  if (expanded) return distinct(expanded.steps.map(({ macro }) => macro?.node.nameSpan));

  const call = nodes.findLast(
    (each): each is Call & typeof each => each.kind === "Call" && holds(each.nameSpan, offset),
  );
  const name = call?.name ?? (spot.isInTemplate && word ? textOfSpan(word) : undefined);
  if (name === undefined) return [];
  const program = await programs.declared();
  if (!call && name[0] >= "A" && name[0] <= "Z") {
    const path: Path = { kind: "Path", names: [name.replace("?", "")], global: false };
    return distinct(makersOfName(programs, program, spot, path));
  }
  // A call that fails has no step, but still names its macro.
  const macros =
    call && uses.length > 0
      ? holdersOf(programs, program, spot, call).map((type) => declarationOf(type)?.macros.get(name))
      : [];
  const failed = macros.find((overloads) => overloads !== undefined);
  const makers = await makersOfMethod(programs, spot, call, name);
  return distinct(makers.length > 0 ? makers : (failed ?? []).map((macro) => macro.node.nameSpan));
}

export function distinct(spans: readonly (Span | undefined)[]): Range[] {
  const ranges = spans.flatMap((span) => (span ? placeOf(span) : []));
  return [...new Map(ranges.map((range) => [JSON.stringify(range), range])).values()];
}

/** In `A::B`, only the parts up to the spot count. */
function makersOfName(programs: Programs, program: Program, spot: Spot, path: Path): (Span | undefined)[] {
  const before = path.span && textOfSpan({ ...path.span, end: spot.offset }).split("::");
  const names = before ? path.names.slice(0, before.length - Number(path.global)) : path.names;
  const found = lookupPathOrAlias({ program, lookup: scopeAt(programs, program, spot) }, { ...path, names });
  return found?.kind === "declared" || found?.kind === "constant" ? [makerOfDeclaration(programs, program, found)] : [];
}

async function makersOfMethod(programs: Programs, spot: Spot, call: Call | undefined, name: string): Promise<Span[]> {
  const isNamed = ({ def }: Method): boolean =>
    def.name === name || def.name === `${name}=` || (name === "new" && def.name === "initialize");
  const declared = await programs.declared();
  const mayBeMissing = declared.macroNames.has("method_missing");
  const isGenerated = (method: Method): boolean => spanOfDeclaration(method)?.source.origin !== undefined;
  if (!mayBeMissing && ![...declared.methodOf.values()].filter(isNamed).some(isGenerated)) return [];

  const { program, stats } = await programs.typed();
  const makers = (methods: readonly Method[]): Span[] =>
    methods.flatMap((method) => makerOfDeclaration(programs, program, method) ?? []);
  const file = programs.pathIn(program, spot.source.file);
  const targets = [...(stats.targets ?? [])].flatMap(([site, methods]) => {
    const isHere = site.kind === "Call" && isWrittenAt(site.nameSpan, file, spot.offset);
    return isHere ? [...methods].filter(isNamed) : [];
  });
  if (targets.length > 0) return makers(targets);

  // Nothing reaches the call, so its receiver is known only where the text names it.
  if (
    call?.obj &&
    call.obj.kind !== "Path" &&
    call.obj.kind !== "Self" &&
    textOfSpan(call.obj.span ?? spot.nodes[0].span) !== "self"
  ) {
    return makers([...program.methodOf.values()].filter((method) => isNamed(method) && !method.classSide));
  }
  const holders = call ? holdersOf(programs, program, spot, call) : [];
  const sides = holders.flatMap((type) =>
    call?.obj?.kind === "Path" && name !== "new" ? [metaclassOf(type)] : [type, metaclassOf(type)],
  );
  const lists = sides.map((type) => sideOf(type)?.declared.filter(isNamed) ?? []);
  return makers(lists.find((methods) => methods.length > 0) ?? []);
}

/** The types in which a call on `self` or on a type's name is looked up, nearest first. */
function holdersOf(programs: Programs, program: Program, spot: Spot, { obj }: Call): Type[] {
  const lookup = scopeAt(programs, program, spot);
  const start = obj?.kind === "Path" ? lookupPathOrAlias({ program, lookup }, obj) : lookup;
  return start?.kind === "declared" ? [start, ...ancestorsOf(start), ...(obj ? [] : [program.types.topLevel])] : [];
}

/** A method that `method_missing` made comes from the very call that uses it, so it leads to that macro. */
function makerOfDeclaration(programs: Programs, program: Program, declaration: Declaration): Span | undefined {
  const span = spanOfDeclaration(declaration);
  const origin = "def" in declaration ? declaration.def.body.span?.source.origin : undefined;
  if (origin?.kind === "method_missing") return origin.definition;
  const isOwn = (file: string): boolean => programs.isOwn(file);
  return span && (("def" in declaration && namerOf(program, span, isOwn)) || makerOf(span, isOwn));
}

/** The type whose body holds the spot. A macro may have put its block into a type of its own. */
function scopeAt(programs: Programs, program: Program, { source, offset }: Spot): DeclaredType {
  const file = programs.pathIn(program, source.file);
  let scope = program.types.topLevel;
  const visit = (node: Node, around: DeclaredType): void => {
    const isWritten = node.span && !node.span.source.origin;
    if (isWritten && !holds(node.span, offset)) return;
    const declared = program.declaredBy.get(node);
    const steps = program.steps.byNode.get(node)?.filter(({ kind, instance }) => kind !== "hook" && !instance) ?? [];
    const written = node.span && writtenSpan(node.span);
    if (written?.source.file === file && holds(written, offset)) scope = around;
    const isHeading = (child: Node): boolean =>
      "name" in node && (child === node.name || ("superclass" in node && child === node.superclass));
    forEachChild(node, (child) => visit(child, declared?.kind === "declared" && !isHeading(child) ? declared : around));
    for (const { tree } of steps) visit(tree, around);
  };
  const tree = program.files.get(file)?.tree;
  if (tree) visit(tree, scope);
  return scope;
}
