// Prints a tree as the compiler's `to_s` does. Layouts say what a node is made of; this file flattens them,
// with a stack of its own, so that no depth of tree can overflow the engine's.

import type { Mark, Span } from "../source/source.js";
import { isNode } from "./children.js";
import type { Node } from "./nodes.js";
import { CALL_LAYOUTS } from "./print/calls.js";
import { CONTROL_LAYOUTS } from "./print/control.js";
import { DEFINITION_LAYOUTS } from "./print/definitions.js";
import type { Layout, Layouts, Piece, Setting } from "./print/layout.js";
import { LITERAL_LAYOUTS } from "./print/literals.js";
import { MACRO_CODE_LAYOUTS } from "./print/macro-code.js";
import { TYPE_NAME_LAYOUTS } from "./print/type-names.js";

export function print(node: Node): string {
  return flatten(node, 0, undefined);
}

/**
 * Prints a node that will stand at `offset` of a generated text, and adds a `pasted` mark for it and for each node
 * and name inside it that has a span.
 */
export function printMarked(node: Node, offset: number, marks: Mark[]): string {
  return flatten(node, offset, marks);
}

const LAYOUTS = {
  ...LITERAL_LAYOUTS,
  ...CALL_LAYOUTS,
  ...CONTROL_LAYOUTS,
  ...TYPE_NAME_LAYOUTS,
  ...DEFINITION_LAYOUTS,
  ...MACRO_CODE_LAYOUTS,
} satisfies Required<Layouts>;

const OUTERMOST: Setting = { indent: "", inTemplate: false, bareProcType: false };

type OpenMark = { -readonly [Field in keyof Mark]: Mark[Field] };

/** A list of pieces that is partly printed. */
interface Frame {
  readonly pieces: readonly Piece[];
  readonly setting: Setting;
  readonly mark: OpenMark | undefined;
  next: number;
}

function flatten(root: Node, offset: number, marks: Mark[] | undefined): string {
  const content = (LAYOUTS[root.kind] as Layout<Node>)(root, OUTERMOST);
  if (typeof content !== "string") return flattenPieces(content, root.span, offset, marks);
  if (root.span && content)
    marks?.push({ kind: "pasted", start: offset, end: offset + content.length, span: root.span });
  return content;
}

function isList(piece: Piece): piece is readonly Piece[] {
  return Array.isArray(piece);
}

function flattenPieces(root: Piece, rootSpan: Span | undefined, offset: number, marks: Mark[] | undefined): string {
  let text = "";
  const frames: Frame[] = [];

  const open = (content: Piece, setting: Setting, span: Span | undefined): void => {
    let mark: OpenMark | undefined;
    if (marks && span && content) {
      mark = { kind: "pasted", start: offset + text.length, end: 0, span };
      marks.push(mark);
    }
    if (typeof content === "string") {
      text += content;
      if (mark) mark.end = offset + text.length;
    } else if (content) {
      frames.push({ pieces: Array.isArray(content) ? content : [content], setting, mark, next: 0 });
    }
  };
  const openNode = (node: Node, setting: Setting): void =>
    open((LAYOUTS[node.kind] as Layout<Node>)(node, setting), setting, node.span);

  open(root, OUTERMOST, rootSpan);
  while (frames.length > 0) {
    const frame = frames[frames.length - 1];
    if (frame.next === frame.pieces.length) {
      if (frame.mark) frame.mark.end = offset + text.length;
      frames.pop();
      continue;
    }
    const piece = frame.pieces[frame.next++];
    if (!piece) continue;
    if (typeof piece === "string") text += piece;
    else if (isList(piece)) open(piece, frame.setting, undefined);
    else if (isNode(piece)) openNode(piece, frame.setting);
    else open(piece.content, piece.setting ?? frame.setting, piece.span);
  }
  return text;
}
