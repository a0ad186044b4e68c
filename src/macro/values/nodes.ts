// Makes the nodes that macro code computes with.

import type {
  ArrayLiteral,
  BoolLiteral,
  MacroId,
  NamedArgument,
  NamedTupleLiteral,
  NilLiteral,
  Node,
  Nop,
  NumberLiteral,
  Path,
  StringLiteral,
  SymbolLiteral,
  TupleLiteral,
} from "../../syntax/nodes.js";

export const NIL: NilLiteral = { kind: "NilLiteral" };
export const NOP: Nop = { kind: "Nop" };

export function isTruthy(value: Node): boolean {
  return value.kind === "BoolLiteral" ? value.value : value.kind !== "NilLiteral" && value.kind !== "Nop";
}

export function bool(value: boolean): BoolLiteral {
  return value ? TRUE : FALSE;
}

export function int32(value: number): NumberLiteral {
  return { kind: "NumberLiteral", value: String(value), numberKind: "i32" };
}

export function string(value: string): StringLiteral {
  return { kind: "StringLiteral", value };
}

export function symbol(value: string): SymbolLiteral {
  return { kind: "SymbolLiteral", value };
}

export function identifier(value: string): MacroId {
  return { kind: "MacroId", value };
}

export function tuple(elements: Node[]): TupleLiteral {
  return { kind: "TupleLiteral", elements };
}

export function namedTuple(namedArgs: readonly NamedArgument[]): NamedTupleLiteral {
  return { kind: "NamedTupleLiteral", entries: namedArgs.map(({ name, value }) => ({ key: name, value })) };
}

/** An array that prints with `of ::Type`. */
export function arrayOf(type: string, elements: Node[]): ArrayLiteral {
  return { kind: "ArrayLiteral", elements, of: globalPath(type) };
}

/** An array that is valid Crystal even when it is empty. */
export function pastableArray(elements: readonly Node[] | undefined): ArrayLiteral {
  return elements?.length ? { kind: "ArrayLiteral", elements: elements.slice() } : arrayOf("NoReturn", []);
}

export function globalPath(name: string): Path {
  return { kind: "Path", names: [name], global: true };
}

/** A kind of node with its article, for messages. */
export function aKind(kind: string): string {
  return /^(?:[AEIO]|Un(?!ion))/.test(kind) ? `an ${kind}` : `a ${kind}`;
}

const TRUE: BoolLiteral = { kind: "BoolLiteral", value: true };
const FALSE: BoolLiteral = { kind: "BoolLiteral", value: false };
