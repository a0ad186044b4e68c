// Literals. Arrays, hashes and tuples are mutable, because macro code changes them in place.

import type { Span } from "../../source/source.js";
import type { Def, Node } from "../nodes.js";
import type { NodeOf } from "./base.js";

export type LiteralNode =
  | NilLiteral
  | BoolLiteral
  | NumberLiteral
  | CharLiteral
  | StringLiteral
  | SymbolLiteral
  | StringInterpolation
  | RegexLiteral
  | ArrayLiteral
  | TupleLiteral
  | HashLiteral
  | NamedTupleLiteral
  | RangeLiteral
  | ProcLiteral
  | ProcPointer
  | MagicConstant;

export type NumberKind = "i8" | "i16" | "i32" | "i64" | "i128" | "u8" | "u16" | "u32" | "u64" | "u128" | "f32" | "f64";

export interface HashEntry {
  readonly key: Node;
  readonly value: Node;
}

export interface NamedTupleEntry {
  readonly key: string;
  readonly value: Node;
}

export type NilLiteral = NodeOf<"NilLiteral">;

export interface BoolLiteral extends NodeOf<"BoolLiteral"> {
  readonly value: boolean;
}

export interface NumberLiteral extends NodeOf<"NumberLiteral"> {
  /** Decimal digits with an optional sign, fraction and exponent; no underscores and no suffix. */
  readonly value: string;
  readonly numberKind: NumberKind;
}

export interface CharLiteral extends NodeOf<"CharLiteral"> {
  readonly value: string;
}

export interface StringLiteral extends NodeOf<"StringLiteral"> {
  /** A byte that is not valid UTF-8 is kept as the lone surrogate U+DC00 + byte. */
  readonly value: string;
  /** For a heredoc, its body through its terminator. `span` is then only the `<<-NAME`. */
  readonly heredoc?: Span;
}

export interface SymbolLiteral extends NodeOf<"SymbolLiteral"> {
  readonly value: string;
}

export interface StringInterpolation extends NodeOf<"StringInterpolation"> {
  readonly expressions: readonly Node[];
  /** As on `StringLiteral`. The parser gives every heredoc as an interpolation, even one of plain text. */
  readonly heredoc?: Span;
}

export interface RegexLiteral extends NodeOf<"RegexLiteral"> {
  readonly value: StringLiteral | StringInterpolation;
  /** The letters that are set, in the order `imx`. */
  readonly options: string;
}

export interface ArrayLiteral extends NodeOf<"ArrayLiteral"> {
  readonly elements: Node[];
  readonly of?: Node;
  /** The type in `Set{1, 2}`. */
  readonly name?: Node;
}

export interface TupleLiteral extends NodeOf<"TupleLiteral"> {
  readonly elements: Node[];
}

export interface HashLiteral extends NodeOf<"HashLiteral"> {
  readonly entries: HashEntry[];
  readonly of?: HashEntry;
  readonly name?: Node;
}

export interface NamedTupleLiteral extends NodeOf<"NamedTupleLiteral"> {
  readonly entries: NamedTupleEntry[];
}

export interface RangeLiteral extends NodeOf<"RangeLiteral"> {
  /** `Nop` when open. */
  readonly from: Node;
  readonly to: Node;
  readonly exclusive: boolean;
}

export interface ProcLiteral extends NodeOf<"ProcLiteral"> {
  readonly def: Def;
}

export interface ProcPointer extends NodeOf<"ProcPointer"> {
  readonly obj?: Node;
  readonly name: string;
  readonly args: readonly Node[];
  readonly global: boolean;
}

export interface MagicConstant extends NodeOf<"MagicConstant"> {
  readonly name: "__LINE__" | "__END_LINE__" | "__FILE__" | "__DIR__";
}
