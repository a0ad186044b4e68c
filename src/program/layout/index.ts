// How values lie in memory, as far as macro code can ask: `sizeof`, `alignof` and `has_inner_pointers?`.
import { targetOf } from "../lookup/types.js";
import type { Program } from "../model/program.js";
import { declarationOf, devirtualize } from "../types/create.js";
import { allSubclassesOf } from "../types/hierarchy.js";
import type { DeclaredType, GenericInstance, Type, UnionType } from "../types/type.js";
import { instanceVariablesOf } from "../variables/index.js";

/** In bytes. Absent where code that is read later could change it, as for a struct or a module. */
export function sizeOf(program: Program, type: Type): number | undefined {
  return layoutOf(program, type, [])?.size;
}

export function alignOf(program: Program, type: Type): number | undefined {
  return layoutOf(program, type, [])?.alignment;
}

/** Whether a value of the type holds anything that the garbage collector must follow. */
export function hasInnerPointers(program: Program, type: Type): boolean {
  const types = new Set([type]);
  for (const next of types) {
    const parts = inlineParts(program, next);
    if (!parts) return true;
    for (const part of parts) types.add(part);
  }
  return false;
}

interface Layout {
  readonly size: number;
  readonly alignment: number;
}

const empty: Layout = { size: 0, alignment: 1 };
const typeId: Layout = { size: 4, alignment: 4 };
const narrowProcessors = ["i386", "arm", "wasm32"];

/** `within` holds the enclosing types, to stop at an alias that contains itself. */
function layoutOf(program: Program, type: Type, within: readonly Type[]): Layout | undefined {
  if (within.includes(type)) return undefined;
  const inner = (part: Type): Layout | undefined => layoutOf(program, part, [...within, type]);
  switch (type.kind) {
    case "metaclass":
      return typeId;
    case "parameter":
      return undefined;
    case "virtual":
      return inner(type.base);
    case "union":
      return unionLayout(program, type, inner);
    case "instance":
      return instanceLayout(program, type, inner);
    case "declared": {
      const underlying = underlyingType(program, type);
      if (underlying) return inner(underlying);
      return primitiveLayout(program, type) ?? (type.form === "class" && !type.parameters ? word(program) : undefined);
    }
  }
}

type Measure = (part: Type) => Layout | undefined;

function instanceLayout(program: Program, type: GenericInstance, measure: Measure): Layout | undefined {
  const { core } = program.types;
  if (type.generic.form === "class" || type.generic === core.Pointer) return word(program);
  if (type.generic === core.Proc) return inSequence([word(program), word(program)]);
  const parts = elementTypes(type)?.map(measure);
  if (!parts?.every((part) => part !== undefined)) return undefined;
  const whole = inSequence(parts);
  if (type.generic !== core.StaticArray) return whole;
  const count = type.args[1];
  return count?.kind === "NumberLiteral" ? { ...whole, size: whole.size * Number(count.value) } : undefined;
}

/** References and `nil` share one pointer, as do a proc and `nil`; any other union is a type id and a payload. */
function unionLayout(program: Program, type: UnionType, measure: Measure): Layout | undefined {
  const { core } = program.types;
  const values = type.members.filter((member) => member !== core.Nil);
  const parts = values.map(measure);
  if (!parts.every((part) => part !== undefined)) return undefined;
  const declarations = values.map((value) => (value.kind === "metaclass" ? undefined : declarationOf(value)));
  if (declarations.every((declaration) => declaration?.form === "class")) return word(program);
  if (values.length === 1 && declarations[0] === core.Proc) return parts[0];
  const alignment = Math.max(word(program).alignment, ...parts.map((part) => part.alignment));
  const size = roundUp(Math.max(1, ...parts.map((part) => part.size)), alignment);
  return inSequence([typeId, { size, alignment }]);
}

function primitiveLayout(program: Program, type: DeclaredType): Layout | undefined {
  const { core, topLevel } = program.types;
  if (type === core.Nil || type === core.NoReturn) return empty;
  if (type === core.Bool || type === core.Void) return { size: 1, alignment: 1 };
  if (type === core.Char || type === core.Symbol) return { size: 4, alignment: 4 };
  const bits = type.namespace === topLevel ? /^(?:U?Int|Float)(8|16|32|64|128)$/.exec(type.name)?.[1] : undefined;
  if (!bits) return undefined;
  const size = Number(bits) / 8;
  return { size, alignment: size === 8 && program.settings.flags.has("i386") ? 4 : size };
}

function word({ settings: { flags } }: Program): Layout {
  if (flags.has("avr")) return { size: 2, alignment: 1 };
  const size = narrowProcessors.some((flag) => flags.has(flag)) ? 4 : 8;
  return { size, alignment: size };
}

function inSequence(parts: readonly Layout[]): Layout {
  const alignment = Math.max(1, ...parts.map((part) => part.alignment));
  const end = parts.reduce((offset, part) => roundUp(offset, part.alignment) + part.size, 0);
  return { size: roundUp(end, alignment), alignment };
}

function roundUp(size: number, alignment: number): number {
  return Math.ceil(size / alignment) * alignment;
}

/** The types of the values that lie within a value. Absent when it is, or may be, a pointer itself. */
function inlineParts(program: Program, type: Type): readonly Type[] | undefined {
  const { core } = program.types;
  if (type.kind === "union") return type.members;
  if (type.kind === "metaclass" || type.kind === "parameter" || type === core.Void) return undefined;
  const declaration = declarationOf(type);
  if (!declaration || declaration === core.Pointer || declaration === core.Proc) return undefined;
  const underlying = underlyingType(program, declaration);
  if (underlying) return [underlying];
  if (declaration.form !== "struct") return undefined;
  if (type.kind === "virtual") return [devirtualize(type), ...allSubclassesOf(devirtualize(type))];

  const [stored] = type.kind === "instance" && declaration.name === "ReferenceStorage" ? type.args : [];
  const holder = stored && stored.kind !== "NumberLiteral" ? stored : type;
  const parts =
    (type.kind === "instance" && elementTypes(type)) ||
    instanceVariablesOf(program, holder).map((variable) => variable.type);
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** What an alias, a typedef or an enum is represented as. */
function underlyingType(program: Program, type: DeclaredType): Type | undefined {
  if (type.form === "enum") return type.target ?? program.types.core.Int32;
  return type.form === "alias" || type.form === "typedef" ? targetOf(program, type) : undefined;
}

/** Those of a tuple or a named tuple, or the one of a static array. */
function elementTypes({ generic, args, table: { core } }: GenericInstance): Type[] | undefined {
  if (generic !== core.Tuple && generic !== core.NamedTuple && generic !== core.StaticArray) return undefined;
  return args.filter((arg) => arg.kind !== "NumberLiteral");
}
