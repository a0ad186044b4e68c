// The printed form of literals.
import type { HashLiteral, NamedTupleLiteral, Node, NumberLiteral, RegexLiteral } from "../nodes.js";
import { bracketedIfAny, deeper, type Layouts, nested, type Piece, type Setting, separated } from "./layout.js";
import { blankLines, endOf, linesDown, startOf } from "./lines.js";
import { operand } from "./operands.js";
import { escapeRegex, escapeString, quoteChar, quoteKey, quoteString, quoteSymbol } from "./quote.js";

export const LITERAL_LAYOUTS = {
  NilLiteral: () => "nil",
  BoolLiteral: (node) => String(node.value),
  NumberLiteral: (node) => (kindIsEvident(node) ? node.value : `${node.value}_${node.numberKind}`),
  CharLiteral: (node) => quoteChar(node.value),
  StringLiteral: (node) => quoteString(node.value),
  SymbolLiteral: (node) => quoteSymbol(node.value),
  StringInterpolation: (node) => ['"', interpolated(node, escapeString), '"'],
  RegexLiteral: (node) => [regex(node), node.options],
  ArrayLiteral: ({ name, elements, of }) => [
    name ? [name, " {", separated(elements), "}"] : ["[", separated(elements), "]"],
    of && [" of ", of],
  ],
  TupleLiteral: ({ elements }) => {
    if (elements.length === 0) return "::Tuple.new";
    return opensWithBrace(elements[0]) ? ["{ ", separated(elements), " }"] : ["{", separated(elements), "}"];
  },
  HashLiteral: hash,
  NamedTupleLiteral: namedTuple,
  RangeLiteral: ({ from, to, exclusive }) => [
    from.kind !== "Nop" && operand(from),
    exclusive ? "..." : "..",
    to.kind !== "Nop" && operand(to),
  ],
  ProcLiteral: ({ def }, setting) => [
    "->",
    bracketedIfAny(def.args),
    def.returnType && [" : ", def.returnType],
    " do",
    nested(def.body, setting),
    "end",
  ],
  ProcPointer: (node) => [
    node.global ? "->::" : "->",
    node.obj && [node.obj, "."],
    node.name,
    bracketedIfAny(node.args),
  ],
  MagicConstant: (node) => node.name,
} satisfies Layouts;

/** The inside of a string, a regular expression or a command. Adjacent texts are escaped as one. */
export function interpolated(node: Node, escapeText: (text: string) => string): Piece {
  const pieces: Piece[] = [];
  let text = "";
  for (const part of node.kind === "StringInterpolation" ? node.expressions : [node]) {
    if (part.kind === "StringLiteral") {
      text += part.value;
    } else {
      pieces.push(escapeText(text), "#{", part, "}");
      text = "";
    }
  }
  pieces.push(escapeText(text));
  return pieces;
}

function kindIsEvident({ numberKind, value }: NumberLiteral): boolean {
  return numberKind === "i32" || (numberKind === "f64" && /[.e]/.test(value));
}

/** `//` and `/ ` would be read as division, so neither is printed. */
function regex({ value }: RegexLiteral): Piece {
  if (value.kind === "StringLiteral" && value.value === "") return "%r()";
  const first = value.kind === "StringLiteral" ? value : value.expressions[0];
  const opensWithSpace = first?.kind === "StringLiteral" && /^[ \t-\r]/.test(first.value);
  return [opensWithSpace ? "/\\" : "/", interpolated(value, escapeRegex), "/"];
}

/** Such a node needs a space after an opening brace, since `{{` starts macro code. */
function opensWithBrace({ kind }: Node): boolean {
  return kind === "TupleLiteral" || kind === "NamedTupleLiteral" || kind === "HashLiteral";
}

function hash({ name, entries, of }: HashLiteral): Piece {
  // The compiler pads every key that is a hash or a named tuple, and the closing brace if it padded the last key.
  const padding = entries.map(
    ({ key }, index) => opensWithBrace(key) && (index === 0 || key.kind !== "TupleLiteral") && " ",
  );
  return [
    name && [name, " "],
    "{",
    separated(entries.map(({ key, value }, index) => [padding[index], key, " => ", value])),
    padding.at(-1),
    "}",
    of && [" of ", of.key, " => ", of.value],
  ];
}

/** Keeps the line breaks between the entries; from the first one on, all is one level in. */
function namedTuple(node: NamedTupleLiteral, outer: Setting): Piece {
  if (node.entries.length === 0) return "::NamedTuple.new";
  const inner = deeper(outer);
  let previous = node.entries[0].value;
  let setting = linesDown(startOf(node), startOf(previous)) > 0 ? inner : outer;
  const pieces: Piece[] = [setting === inner ? `{\n${inner.indent}` : "{"];
  node.entries.forEach(({ key, value }, index) => {
    if (index > 0) {
      const onNewLine = linesDown(startOf(previous), startOf(value)) > 0;
      if (onNewLine) setting = inner;
      pieces.push(",", blankLines(endOf(previous), startOf(value)), onNewLine ? `\n${inner.indent}` : " ");
    }
    pieces.push(quoteKey(key), ": ", { setting, content: value });
    previous = value;
  });
  pieces.push(linesDown(endOf(previous), endOf(node)) > 0 ? `,\n${outer.indent}}` : "}");
  return pieces;
}
