// The pieces that a node's printed form is described with, and the arrangements that many nodes share.

import type { Span } from "../../source/source.js";
import type { Node, NodeByKind, NodeKind } from "../nodes.js";

/** Text, a node to print in its turn, or several pieces. `false` and `undefined` print nothing. */
export type Piece = string | Node | Group | readonly Piece[] | false | undefined;

/** Pieces that print under another setting, or that were written at a known place. */
export interface Group {
  readonly content: Piece;
  readonly setting?: Setting;
  readonly span?: Span;
}

/** What a node's printed form depends on, besides the node. */
export interface Setting {
  readonly indent: string;
  /** In a macro's body, where a sequence is a run of text and has no line breaks of its own. */
  readonly inTemplate: boolean;
  /** In an item of a parameter or argument list whose type is a proc's, which then goes without brackets. */
  readonly bareProcType: boolean;
}

export type Layout<Kind extends Node> = (node: Kind, setting: Setting) => Piece;

export type Layouts = { readonly [Kind in NodeKind]?: Layout<NodeByKind<Kind>> };

export function deeper(setting: Setting): Setting {
  return { ...setting, indent: `${setting.indent}  ` };
}

export function separated(items: readonly Piece[], separator = ", "): Piece {
  const pieces: Piece[] = [];
  for (const item of items) {
    if (item === false || item === undefined) continue;
    if (pieces.length > 0) pieces.push(separator);
    pieces.push(item);
  }
  return pieces;
}

/** A list in round brackets; nothing if it is empty. */
export function bracketedIfAny(items: readonly Piece[]): Piece {
  return items.some(Boolean) && ["(", separated(items), ")"];
}

/** A line break, then a body on lines of its own one level in, then the indent for the keyword that follows. */
export function nested(body: Node, setting: Setting): Piece {
  return [nestedLines(body, setting), setting.indent];
}

export function nestedLines(body: Node, setting: Setting): Piece {
  if (body.kind === "Nop") return "\n";
  const inner = deeper(setting);
  const bringsOwnLines = body.kind === "Expressions" && !body.keyword;
  return ["\n", { setting: inner, content: bringsOwnLines ? body : [inner.indent, body, "\n"] }];
}

/** An item of a parameter or argument list. `content` is what to print, if that is not the item itself. */
export function listItem(item: Node, setting: Setting, content: Piece = item): Piece {
  const type = item.kind === "Arg" ? item.restriction : item.kind === "TypeDeclaration" ? item.declaredType : item;
  const bareProcType = type?.kind === "ProcNotation";
  return bareProcType === setting.bareProcType ? content : { setting: { ...setting, bareProcType }, content };
}

/** Round brackets on lines of their own, with the content one level in. */
export function spreadBrackets(content: Piece, setting: Setting): Piece {
  const inner = deeper(setting);
  return ["(\n", inner.indent, { setting: inner, content }, "\n", setting.indent, ")"];
}
